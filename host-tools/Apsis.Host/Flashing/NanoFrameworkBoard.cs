using Apsis.Host.NanoFramework;

namespace Apsis.Host.Flashing;

/// <summary>A board that takes stock nanoFramework firmware and then a deployment image, both through nanoff.</summary>
internal abstract class NanoFrameworkBoard(string name, int capacity) : FlashBoard(name, capacity, FlashTool.Nanoff)
{
    public sealed override bool RunsNanoFramework => true;

    public sealed override string BuiltImage => DeploymentImage.PathFor(Name);

    /// <summary>How long freshly installed firmware needs before it can take an application.</summary>
    protected virtual TimeSpan FirstStart => TimeSpan.Zero;

    public sealed override IEnumerable<FlashStep> Steps(FlashSettings settings)
    {
        if (!settings.ApplicationOnly)
        {
            string[] version = settings.FirmwareVersion is { } number ? ["--fwversion", number] : [];
            yield return new("install nanoFramework", settings.Tool, [.. UpdateArguments(settings), .. version]);
        }

        TimeSpan pause = settings.ApplicationOnly ? TimeSpan.Zero : FirstStart;
        yield return new("deploy the application", settings.Tool, DeployArguments(settings), pause);
    }

    protected abstract string[] UpdateArguments(FlashSettings settings);

    protected abstract string[] DeployArguments(FlashSettings settings);

    protected sealed override void CheckContent(byte[] image, string path) => PeFile.Split(image, path);
}
