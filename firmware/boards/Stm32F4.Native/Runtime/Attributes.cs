// Attributes that the compilers read. None exists at run time.
namespace System
{
    public class Attribute;

    public enum AttributeTargets;

    public sealed class AttributeUsageAttribute(AttributeTargets targets) : Attribute
    {
        public bool AllowMultiple { get; set; }

        public bool Inherited { get; set; }
    }

    public sealed class FlagsAttribute : Attribute;
}

namespace System.Reflection
{
    public sealed class DefaultMemberAttribute(string name) : Attribute;
}

namespace System.Runtime
{
    internal sealed class RuntimeExportAttribute(string name) : Attribute;

    internal sealed class RuntimeImportAttribute(string library, string name) : Attribute;
}

namespace System.Runtime.CompilerServices
{
    public enum MethodImplOptions
    {
        NoInlining = 8,
        AggressiveInlining = 256,
        InternalCall = 4096,
    }

    public sealed class MethodImplAttribute(MethodImplOptions options) : Attribute;

    public sealed class IndexerNameAttribute(string name) : Attribute;

    public static class IsVolatile;

    internal sealed class IntrinsicAttribute : Attribute;
}

namespace System.Runtime.InteropServices
{
    internal enum LayoutKind
    {
        Sequential = 0,
        Explicit = 2,
        Auto = 3,
    }

    internal sealed class StructLayoutAttribute(LayoutKind kind) : Attribute;
}
