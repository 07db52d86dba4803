using System.Reflection;

namespace Apsis.Tests.NanoFramework;

/// <summary>What objects would take on the managed heap of a 32-bit nanoCLR.</summary>
/// <remarks>
/// The heap is made of 12-byte blocks. An object takes one, and one more for each field of any size. An array has a
/// 20-byte header; its numbers are packed, and its references take a block each.
/// </remarks>
internal static class DeviceHeap
{
    private const int Block = 12, ArrayHeader = 20;
    private const BindingFlags OwnFields =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    /// <summary>The bytes of all that <paramref name="root"/> keeps alive.</summary>
    public static int BytesOf(object root)
    {
        var seen = new HashSet<object>(ReferenceEqualityComparer.Instance);
        var waiting = new Stack<object>([root]);
        int total = 0;
        while (waiting.TryPop(out object item))
        {
            if (item is null or ValueType || !seen.Add(item))
                continue;
            object[] contents = item is Array ? item as object[] ?? [] : [.. Fields(item.GetType(), item)];
            int bytes = item is Array array ? ArrayHeader + ElementBytes(array) : Block * (1 + contents.Length);
            total += (bytes + Block - 1) / Block * Block;
            Array.ForEach(contents, waiting.Push);
        }

        return total;
    }

    private static int ElementBytes(Array array) =>
        array.GetType().GetElementType().IsPrimitive ? Buffer.ByteLength(array) : Block * array.Length;

    private static IEnumerable<object> Fields(Type type, object item) => type is null
        ? []
        : type.GetFields(OwnFields).Select(field => field.GetValue(item)).Concat(Fields(type.BaseType, item));
}
