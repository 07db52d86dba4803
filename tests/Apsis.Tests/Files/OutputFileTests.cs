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
}
