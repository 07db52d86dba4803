namespace Apsis.Host.Devices.Renode;

/// <summary>
/// A private folder that holds all that one run of Renode reads, removed when disposed or when we exit.
/// </summary>
/// <remarks>
/// Files are copied in under fixed names, so no path of the user's ever appears in a Monitor command, and a rebuild
/// cannot change them under a running board. Renode gets its own settings and history here, too.
/// </remarks>
internal sealed class RenodeWorkspace : IDisposable
{
    /// <summary>The Monitor's name for the UART's socket.</summary>
    public const string Terminal = "line";

    private const string StartScript = "start.resc", Settings = "settings";
    private readonly List<string> _commands = [];
    private readonly ExitCleanUp _cleanUp;

    /// <param name="uartPort">On 127.0.0.1; 0 for any that is free.</param>
    public RenodeWorkspace(RenodeTarget target, int uartPort)
    {
        Program = FindRenode();
        Folder = Directory.CreateTempSubdirectory("apsis-renode-").FullName;
        _cleanUp = new ExitCleanUp(() => Directory.Delete(Folder, recursive: true));
        try
        {
            target.Provide(this);
            CopyScripts(
                Path.GetDirectoryName(Installed.File(Path.Combine("renode", $"{target.Script}.resc"), "./run build"))!);
            File.WriteAllText(
                Path.Combine(Folder, Settings), $"[general]\nhistory-path = {Path.Combine(Folder, "history")}\n");
        }
        catch
        {
            Dispose();
            throw;
        }

        _commands.AddRange(
            "logLevel 3",
            $"include $ORIGIN/{target.Script}.resc",
            $"emulation CreateLoopbackTerminal {uartPort} \"{Terminal}\"",
            $"connector Connect {target.Uart} {Terminal}");
    }

    public string Program { get; }

    public string Folder { get; }

    /// <summary>Stores a file and sets the script's variable to it.</summary>
    public void Add(string variable, byte[] contents)
    {
        File.WriteAllBytes(Path.Combine(Folder, variable), contents);
        _commands.Add($"${variable}=$ORIGIN/{variable}");
    }

    /// <summary>
    /// The arguments for a Renode, started in <see cref="Folder"/>, that loads the board and goes on so.
    /// </summary>
    /// <remarks>
    /// With <c>--console</c> the Monitor is on standard input and output. Otherwise it would open a port.
    /// </remarks>
    public string[] Arguments(params string[] lastCommands)
    {
        File.WriteAllLines(Path.Combine(Folder, StartScript), [.. _commands, .. lastCommands]);
        return ["--console", "--disable-gui", "--config", Path.Combine(Folder, Settings), StartScript];
    }

    public void Dispose() => _cleanUp.Dispose();

    private static string FindRenode() =>
        Installed.Program("renode", "APSIS_RENODE", "install Renode 1.16.1 from renode.io");

    private void CopyScripts(string source)
    {
        foreach (string file in Directory.EnumerateFiles(source, "*", SearchOption.AllDirectories))
        {
            string copy = Path.Combine(Folder, Path.GetRelativePath(source, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }
    }
}
