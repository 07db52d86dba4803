using System.Collections.Concurrent;
using System.Text.Json;

namespace Apsis.Tests.Navigation;

/// <summary>The u-blox logs, each decoded once for all tests.</summary>
/// <remarks>QEMU's UART is slow, so the two long logs go through it only if APSIS_LONG_TESTS is set.</remarks>
internal static class RealLog
{
    public const string Long = "gps-gal-bds-57min", WithFixes = "gal-pvt-sat-19min";
    public const string WithHas = "gps-gal-has-bds-b1c-23min", Qzss = "f9p-qzss-40s";

    private static readonly ConcurrentDictionary<string, ToolResult> Decoded = new();

    public static string PathOf(string log, string extension = "ubx") =>
        Checkout.SharedData($"frames/ubx/{log}.{extension}");

    public static ToolResult Receive(string log) => Decoded.GetOrAdd(PathOf(log), path =>
    {
        bool emulate = log is Qzss or WithFixes || LongTests.AreOn;
        return Tool.Run("receive", path, "--target", emulate ? "qemu" : "sim", "--json", $"--sky={log == WithFixes}");
    });

    public static JsonElement[] Records(string log, string type) =>
        [.. Receive(log).Records.Where(record => record.Text("type") == type)];

    public static string[][] Expected(string log, string extension) =>
        [.. File.ReadLines(PathOf(log, extension)).Skip(1).Select(line => line.Split(' ', ','))];

    /// <summary>The payloads of one type of message. The logs hold whole messages only.</summary>
    public static IEnumerable<byte[]> Payloads(string log, int group, int id)
    {
        byte[] bytes = File.ReadAllBytes(PathOf(log));
        for (int at = 0, length; at < bytes.Length; at += length + 8)
        {
            length = BitConverter.ToUInt16(bytes, at + 4);
            if (bytes[at + 2] == group && bytes[at + 3] == id)
                yield return bytes[(at + 6)..(at + 6 + length)];
        }
    }
}
