using System.Text;
using Apsis.Host.Input;

namespace Apsis.Host.Output;

/// <summary>Writes a file whole or not at all: a failed or interrupted run leaves the old one as it was.</summary>
public static class OutputFile
{
    /// <summary>Calls <paramref name="write"/> on a draft, which replaces the file once it returns.</summary>
    public static void Write(string path, Action<Stream> write)
    {
        string target = Resolve(path);
        using (FileStream? device = OpenIfDeviceOrPipe(path, target))
        {
            if (device is not null)
            {
                write(device);
                return;
            }
        }

        string draft = $"{target}.{Path.GetRandomFileName()}.tmp";
        using var cleanUp = new ExitCleanUp(() => File.Delete(draft));
        using (FileStream stream = Create(path, draft, FileMode.CreateNew))
        {
            write(stream);
            stream.Flush(flushToDisk: true);
        }

        if (!OperatingSystem.IsWindows() && File.Exists(target))
            File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
        File.Move(draft, target, overwrite: true);
    }

    /// <summary>As <see cref="Write"/>, for UTF-8 text with line feeds.</summary>
    public static void WriteText(string path, Action<TextWriter> write) => Write(path, stream => AsText(stream, write));

    /// <summary>Fails now, rather than after long work, if the file cannot be written.</summary>
    public static void CheckWritable(string path)
    {
        string target = Resolve(path);
        if (IsDeviceOrPipe(target))
            return;
        string probe = $"{target}.{Path.GetRandomFileName()}.tmp";
        Create(path, probe, FileMode.CreateNew).Dispose();
        File.Delete(probe);
    }

    internal static void AsText(Stream stream, Action<TextWriter> write)
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\n" };
        write(writer);
    }

    private static string Resolve(string path)
    {
        if (path.Length == 0 || Directory.Exists(path))
            throw new InputException($"'{path}' is not the name of a file");
        string full = Path.GetFullPath(path);
        if (!IsDeviceOrPipe(full) && File.Exists(full))
            full = File.ResolveLinkTarget(full, returnFinalTarget: true)?.FullName ?? full;
        return Directory.Exists(Path.GetDirectoryName(full))
            ? full
            : throw new InputException(path, "its folder does not exist");
    }

    // A named pipe can lie anywhere. It looks like an empty file until it is open, and then cannot seek.
    private static FileStream? OpenIfDeviceOrPipe(string path, string target)
    {
        if (!IsDeviceOrPipe(target) && new FileInfo(target) is not { Exists: true, Length: 0, IsReadOnly: false })
            return null;
        FileStream stream = Create(path, target, FileMode.Open);
        if (IsDeviceOrPipe(target) || !stream.CanSeek)
            return stream;
        stream.Dispose();
        return null;
    }

    // Replacing /dev/null or a shell's >(command) with a file would help nobody.
    private static bool IsDeviceOrPipe(string path) =>
        Path.GetDirectoryName(path) is "/dev" or "/dev/fd" or "/dev/pts" or "/proc/self/fd";

    private static FileStream Create(string path, string file, FileMode mode)
    {
        try
        {
            return new FileStream(file, mode, FileAccess.Write, FileShare.ReadWrite, 1 << 16);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(path, error is IOException ? "cannot be written" : "no permission to write it");
        }
    }
}
