using System.CommandLine;
using System.Text.Json;
using Apsis.Cli;
using Apsis.Host;
using Apsis.Host.Navigation.Checks;
using Apsis.Host.Vectors;

namespace Apsis.Tests.Compatibility;

/// <summary>The flags and JSON fields that scripts written against the first release rely on.</summary>
public class CommandSurfaceTests
{
    [Fact]
    public void EveryReleasedFlagIsKeptWithItsDefaultAndNoOtherIsRequired()
    {
        var commands = Catalog.Of<CliCommand>().ToDictionary(command => command.Path, command => command.Definition);
        Assert.All(Released("flags-1.txt"), released =>
        {
            Command command = commands[released.Command];
            Assert.Empty(released.Names.Where(name => name[0] != '!').Except(Flags(command)));
            Assert.Empty(Required(command).Except(released.Names));
        });
    }

    // The commands run in order, since some read what earlier ones wrote.
    [Fact]
    public void EveryReleasedJsonFieldIsKeptWithItsType()
    {
        using var folder = new TempFolder();
        folder.Write("almanac.json", File.ReadAllBytes(Checkout.PathOf("docs/examples/almanac.json")));
        folder.Write("day.sp3", Orbits.Samples.Sp3(Host.Orbits.SyntheticAlmanac.Gps(Orbits.Samples.Epoch)[0], 0));
        folder.Write("log.ubx", [.. Suite.Find("navigation").Cases(1).SelectMany(log => ((NavigationCase)log).Stream)]);
        folder.Write("checks.txt", "11111111\n00001111\n00110011\n01010101\n");
        folder.Write("data.bin", "Hello, orbit");

        foreach ((string command, string[] fields) in Released("fields-1.txt"))
        {
            JsonElement[] records = Tool.Json(
                [.. command.Split(' ').Select(word => word is ['@', .. string file] ? folder.PathOf(file) : word)]);
            string[] lost = [.. fields.Except(records.SelectMany(record => Fields("", record)))];
            Assert.True(lost is [], $"{command} lost {string.Join(", ", lost)}");
        }
    }

    /// <summary>A file holds pairs of lines: a command, then its names.</summary>
    private static IEnumerable<(string Command, string[] Names)> Released(string file) =>
        File.ReadLines(Checkout.PathOf($"tests/Apsis.Tests/Compatibility/{file}")).Chunk(2)
            .Select(pair => (pair[0], pair[1].Split(' ', StringSplitOptions.RemoveEmptyEntries)));

    private static IEnumerable<string> Flags(Command command) => command.Options.SelectMany(option =>
        option.Aliases.Prepend(option.HasDefaultValue ? $"{option.Name}={option.GetDefaultValue()}" : option.Name));

    private static IEnumerable<string> Required(Command command) =>
        command.Options.Where(option => option.Required).Select(option => $"!{option.Name}");

    private static IEnumerable<string> Fields(string path, JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Object =>
            value.EnumerateObject().SelectMany(field => Fields($"{path}.{field.Name}".TrimStart('.'), field.Value)),
        JsonValueKind.Array => value.EnumerateArray().SelectMany(item => Fields($"{path}[]", item)),
        JsonValueKind.Null => [path],
        JsonValueKind.Number => [path, $"{path}:number"],
        JsonValueKind.String => [path, $"{path}:text"],
        _ => [path, $"{path}:flag"],
    };
}
