using ICSharpCode.SharpZipLib;
using ICSharpCode.SharpZipLib.GZip;
using ICSharpCode.SharpZipLib.Lzw;

namespace Apsis.Host.Input;

/// <summary>Opens what the user names: a file, or standard input for <c>-</c>.</summary>
public static class InputFile
{
    /// <summary>The most that <see cref="ReadAll"/> holds by default, after unpacking.</summary>
    public const int DefaultLimit = 256 << 20;

    /// <summary>What messages call the file.</summary>
    public static string NameOf(string path) => path == "-" ? "standard input" : path;

    /// <summary>The bytes as they are, for a stream of any length.</summary>
    public static Stream Open(string path)
    {
        if (path == "-")
            return Console.OpenStandardInput();
        if (Directory.Exists(path))
            throw new InputException(path, "this is a folder, not a file");
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 1 << 16);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(path, error switch
            {
                FileNotFoundException or DirectoryNotFoundException or ArgumentException => "no such file",
                UnauthorizedAccessException => "no permission to read it",
                _ => error.Message,
            });
        }
    }

    /// <summary>The whole content, unpacked if it is gzip or Unix compress (.Z).</summary>
    public static byte[] ReadAll(string path, int limit = DefaultLimit)
    {
        using Stream file = Open(path);
        return Unpack(NameOf(path), ReadUpTo(NameOf(path), file, limit), limit);
    }

    internal static bool IsPacked(ReadOnlySpan<byte> start) => start is [0x1F, 0x8B or 0x9D, ..];

    internal static byte[] Unpack(string name, byte[] bytes, int limit)
    {
        if (!IsPacked(bytes))
            return bytes;
        try
        {
            // Not the class library's GZipStream, which stops quietly where a download was cut.
            using Stream unpacker = bytes[1] == 0x8B
                ? new GZipInputStream(new MemoryStream(bytes))
                : new LzwInputStream(new MemoryStream(bytes));
            return ReadUpTo(name, unpacker, limit);
        }
        catch (Exception error)
            when (error is EndOfStreamException or SharpZipBaseException or IndexOutOfRangeException)
        {
            throw new InputException(name, "the compressed data is damaged or cut short");
        }
    }

    internal static byte[] ReadUpTo(string name, Stream stream, int limit)
    {
        var content = new MemoryStream();
        var block = new byte[1 << 16];
        bool tooLong = stream is FileStream { CanSeek: true } && stream.Length > limit;
        for (int count; !tooLong && (count = stream.Read(block)) > 0; tooLong = content.Length > limit)
            content.Write(block, 0, count);
        return tooLong
            ? throw new InputException(name, $"larger than the limit of {limit / 1048576.0:0.##} MB")
            : content.ToArray();
    }
}
