using Apsis.Host.Output;

namespace Apsis.Tests.Files;

public class OutputFileTests
{
    [Fact]
    public void AFailedWriteLeavesTheOldFileAndNoDraft()
    {
        using var folder = new TempFolder();
        string path = folder.Write("results.txt", "old");

        Assert.Throws<OperationCanceledException>(() => OutputFile.WriteText(path, text =>
        {
            text.Write(new string('x', 200_000));
            throw new OperationCanceledException();
        }));

        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Root))));
    }

    [Fact]
    public void ALinkIsWrittenThroughNotReplaced()
    {
        using var folder = new TempFolder();
        string real = folder.Write("real.txt", "old");
        FileSystemInfo link = File.CreateSymbolicLink(folder.PathOf("link.txt"), real);

        OutputFile.WriteText(link.FullName, text => text.Write("new"));

        Assert.Equal(("new", real), (File.ReadAllText(real), link.LinkTarget));
    }

    [Fact]
    public async Task ANamedPipeIsWrittenIntoNotReplaced()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "this test runs mkfifo");
        using var folder = new TempFolder();
        string pipe = folder.PathOf("frames");
        CancellationToken cancellation = TestContext.Current.CancellationToken;
        await System.Diagnostics.Process.Start("mkfifo", [pipe]).WaitForExitAsync(cancellation);

        Task<string> heard = Task.Run(() => File.ReadAllText(pipe), cancellation);
        OutputFile.WriteText(pipe, text => text.Write("frame"));

        Assert.Equal(0, new FileInfo(pipe).Length);
        Assert.Equal("frame", await heard);
    }

    [Fact]
    public void AFailedWriteLeavesAnEmptyFileEmpty()
    {
        using var folder = new TempFolder();
        string path = folder.Write("results.txt", "");

        Assert.Throws<IOException>(() => OutputFile.Write(path, stream =>
        {
            stream.WriteByte(1);
            throw new IOException();
        }));

        Assert.Empty(File.ReadAllBytes(path));
    }
}
