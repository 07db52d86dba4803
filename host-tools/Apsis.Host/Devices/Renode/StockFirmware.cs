using System.IO.Compression;

namespace Apsis.Host.Devices.Renode;

/// <summary>The two Intel HEX files of nanoFramework's ST_STM32F769I_DISCOVERY package.</summary>
internal sealed record StockFirmware(byte[] Booter, byte[] Runtime)
{
    public const string Variable = "APSIS_NF_FIRMWARE";
    private const string Package = "nanoFramework's ST_STM32F769I_DISCOVERY package";
    private const string BooterName = "nanoBooter.hex", RuntimeName = "nanoCLR.hex";

    // The whole 2 MB of flash makes under 6 MB of text.
    private const int MaxFileBytes = 8 << 20;

    public static StockFirmware FromEnvironment() =>
        Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } path
            ? Read(path)
            : throw new DeviceException($"download {Package} and set {Variable} to its zip file (docs/emulators.md)");

    /// <param name="path">The zip file as published, or the folder it was unpacked into.</param>
    public static StockFirmware Read(string path)
    {
        try
        {
            if (Directory.Exists(path))
                return Read(path,
                    name => Path.Combine(path, name) is var file && File.Exists(file) ? File.OpenRead(file) : null);
            using ZipArchive zip = ZipFile.OpenRead(path);
            return Read(path, name => zip.Entries.FirstOrDefault(entry => entry.Name == name)?.Open());
        }
        catch (FileNotFoundException)
        {
            throw Unusable(path, "it does not exist");
        }
        catch (InvalidDataException)
        {
            throw Unusable(path, "it is not a whole zip file");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Unusable(path, error.Message.TrimEnd('.'));
        }
    }

    private static StockFirmware Read(string path, Func<string, Stream?> open)
    {
        return new StockFirmware(HexFile(BooterName), HexFile(RuntimeName));

        byte[] HexFile(string name)
        {
            using Stream stream = open(name) ?? throw Unusable(path, $"it has no {name}");
            byte[] buffer = new byte[MaxFileBytes + 1];
            int length = stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
            if (length > MaxFileBytes)
                throw Unusable(path, $"its {name} is over {MaxFileBytes >> 20} MB");
            if (buffer[0] != ':' || !buffer.AsSpan(0, length).TrimEnd("\r\n"u8).EndsWith(":00000001FF"u8))
                throw Unusable(path, $"its {name} is not a whole Intel HEX file");
            return buffer[..length];
        }
    }

    private static DeviceException Unusable(string path, string cause) =>
        new($"{Variable} names {path}, but {cause}; it should be {Package}");
}
