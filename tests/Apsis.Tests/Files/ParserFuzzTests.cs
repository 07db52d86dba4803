using Apsis.Host;
using Apsis.Host.Vectors;

namespace Apsis.Tests.Files;

/// <summary>
/// A spoiled file gets a result or a one-line refusal, never an exception. APSIS_LONG_TESTS runs more.
/// </summary>
public class ParserFuzzTests
{
    [Theory]
    [InlineData("simulate --code bch:15,11 --channel bsc:0.1,0.2 --frames 50 --json", "simulate merge FILE")]
    [InlineData("vectors prompts --signal gps-l5q --count 25", "sync FILE --signal gps-l5q")]
    public void ASpoiledOutputOfOursIsReadOrRefused(string write, string read) =>
        Fuzz(Tool.Run(write.Split(' ')) is { ExitCode: 0 } written ? written.Bytes : null, read, LongTests.FuzzRounds);

    [Fact]
    public void ASpoiledVectorIsPlayedOrRefused()
    {
        byte[] header = [.. """{"format":"apsis-vectors","version":1,"seed":1,"cases":1}"""u8, (byte)'\n'];
        string stored = Checkout.PathOf("tests/Apsis.Tests/Compatibility/vectors-1.jsonl");
        foreach (string vector in File.ReadLines(stored).Skip(1))
            Fuzz(System.Text.Encoding.UTF8.GetBytes(vector), "check FILE", LongTests.FuzzRounds / 8, header);
    }

    private static void Fuzz(byte[] good, string command, int rounds, params byte[] prefix)
    {
        using var folder = new TempFolder();
        var random = new SeededRandom(good.Length);
        for (int round = 0; round < rounds; round++)
        {
            byte[] spoiled = round % 2 == 0 ? Mutation.Of(good, random) : WithOtherDigits(good, random);
            string file = folder.Write("spoiled", [.. prefix, .. spoiled]);

            ToolResult result = Tool.Run([.. command.Split(' ').Select(word => word == "FILE" ? file : word)]);

            bool refused = result.ExitCode == 2 && result.Errors.Count(letter => letter == '\n') == 1;
            Assert.True(refused || result.ExitCode is 0 or 1, $"round {round}: {result.Errors}");
        }
    }

    // Changed numbers get past the syntax, to the checks behind it.
    private static byte[] WithOtherDigits(byte[] good, SeededRandom random)
    {
        int[] places = [.. good.Index().Where(each => char.IsAsciiDigit((char)each.Item)).Select(each => each.Index)];
        int at = places[random.Next(random.Next(2) == 0 ? Math.Min(20, places.Length) : places.Length)];
        byte[][] choices = ["0"u8.ToArray(), "9"u8.ToArray(), "-1"u8.ToArray(), "99999"u8.ToArray(), []];
        return [.. good[..at], .. choices[random.Next(choices.Length)], .. good[(at + 1)..]];
    }
}
