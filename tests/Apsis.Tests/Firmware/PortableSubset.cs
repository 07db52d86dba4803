using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Apsis.Tests.Firmware;

/// <summary>Finds what in compiled IL lies outside the portable subset (docs/contributing.md).</summary>
internal static class PortableSubset
{
    private static readonly string[] LibraryMembers =
    [
        "System.Object::.ctor", "System.Array::Copy", "System.Array::Clear", "System.ArgumentException::.ctor",
        "System.String::get_Length", "System.String::get_Chars",
        "System.Runtime.CompilerServices.RuntimeHelpers::InitializeArray",
    ];

    private static readonly string[] LibraryTypes =
    [
        "Void", "Boolean", "Char", "SByte", "Byte", "Int16", "UInt16", "Int32", "Int64", "String", "Object", "Array",
        "Enum",
    ];

    private static readonly Code[] BannedCodes =
    [
        Code.Ldc_R4, Code.Ldc_R8, Code.Conv_R4, Code.Conv_R8, Code.Conv_R_Un, Code.Box, Code.Unbox, Code.Unbox_Any,
        Code.Castclass, Code.Isinst, Code.Ldftn, Code.Ldvirtftn, Code.Calli, Code.Localloc, Code.Cpblk, Code.Initblk,
        Code.Readonly, Code.Ldsfld, Code.Stsfld, Code.Ldsflda,
    ];

    public static IEnumerable<string> Violations(TypeDefinition type)
    {
        IEnumerable<string> ofMembers = type.Fields.SelectMany(OfField)
            .Concat(type.Methods.SelectMany(method => OfMethod(method).Select(found => $"{method.Name}: {found}")));
        return OfType(type).Concat(ofMembers).Distinct().Select(found => $"{type.FullName}: {found}");
    }

    private static IEnumerable<string> OfType(TypeDefinition type)
    {
        if (type.HasGenericParameters)
            yield return "generic";
        if (type.IsInterface || type.HasInterfaces)
            yield return "interface";
        foreach (string found in type.BaseType is null ? [] : OfReference(type.BaseType))
            yield return $"derives from {found}";
    }

    private static IEnumerable<string> OfField(FieldDefinition field) =>
        field.IsLiteral ? [] : field.IsStatic ? [$"static field {field.Name}"] : OfReference(field.FieldType);

    private static IEnumerable<string> OfMethod(MethodDefinition method)
    {
        IEnumerable<TypeReference> stored = method.Parameters.Select(each => each.ParameterType)
            .Concat(method.Body?.Variables.Select(each => each.VariableType) ?? [])
            .Append(method.ReturnType);
        return stored.SelectMany(OfReference)
            .Concat(method.HasGenericParameters ? ["generic"] : [])
            .Concat(method.Body?.HasExceptionHandlers == true ? ["try"] : [])
            .Concat(method.Body?.Instructions.SelectMany(OfInstruction) ?? []);
    }

    private static IEnumerable<string> OfInstruction(Instruction instruction)
    {
        if (BannedCodes.Contains(instruction.OpCode.Code) || instruction.OpCode.Name.Contains(".ovf"))
            return [instruction.OpCode.Name];
        if (instruction.Operand is TypeReference type)
            return OfReference(type);
        if (instruction.Operand is not MethodReference called || IsOurs(called.DeclaringType))
            return [];
        string name = $"{called.DeclaringType.FullName}::{called.Name}";
        return LibraryMembers.Contains(name) ? [] : [name];
    }

    private static IEnumerable<string> OfReference(TypeReference type) => type switch
    {
        ArrayType { IsVector: true } or ByReferenceType => OfReference(((TypeSpecification)type).ElementType),
        TypeSpecification => [type.FullName],
        _ => IsOurs(type) || LibraryTypes.Contains(type.Name) ? [] : [type.FullName],
    };

    private static bool IsOurs(TypeReference type) =>
        type is not TypeSpecification && type.FullName.StartsWith("Apsis.", StringComparison.Ordinal);
}
