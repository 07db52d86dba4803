using System.Runtime.InteropServices;

namespace Apsis.Tests.Fec;

/// <summary>Phil Karn's libfec, as Debian's libfec-dev installs it. The benchmarks compile this file too.</summary>
internal static partial class Libfec
{
    private const string Library = "libfec.so.0";

    public static bool IsInstalled { get; } = NativeLibrary.TryLoad(Library, out _);

    [LibraryImport(Library, EntryPoint = "init_rs_char")]
    public static partial nint Create(
        int bits, int polynomial, int firstRoot, int rootStep, int parity, int shortening);

    [LibraryImport(Library, EntryPoint = "free_rs_char")]
    public static partial void Free(nint code);

    [LibraryImport(Library, EntryPoint = "encode_rs_char")]
    public static partial void Encode(nint code, ReadOnlySpan<byte> data, Span<byte> parity);

    /// <param name="erasures">Positions in the word, with room for one position for each parity symbol.</param>
    [LibraryImport(Library, EntryPoint = "decode_rs_char")]
    public static partial int Decode(nint code, Span<byte> word, Span<int> erasures, int erasureCount);

    [LibraryImport(Library, EntryPoint = "decode_rs_8")]
    public static partial int DecodeConventional(Span<byte> word, nint erasures, int erasureCount, int shortening);

    [LibraryImport(Library, EntryPoint = "encode_rs_ccsds")]
    public static partial void EncodeDual(ReadOnlySpan<byte> data, Span<byte> parity, int shortening);

    [LibraryImport(Library, EntryPoint = "decode_rs_ccsds")]
    public static partial int DecodeDual(Span<byte> word, nint erasures, int erasureCount, int shortening);
}
