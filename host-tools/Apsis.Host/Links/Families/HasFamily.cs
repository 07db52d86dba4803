using Apsis.Receiver.Jobs.Links;

namespace Apsis.Host.Links.Families;

/// <summary>HAS has a job of its own, since a message is many pages; this gives it a name among the links.</summary>
internal sealed class HasFamily : LinkFamily
{
    public override string Syntax => "galileo-has";

    public override string Summary => "Galileo High Accuracy Service messages from E6-B pages, as text";

    public override LinkDescription Describe(LinkArguments arguments) =>
        Framing.Options.FirstOrDefault(option => arguments.Flag(option.Name)) is { } misplaced
            ? throw arguments.Error($"{misplaced.Name} does not apply to pages in a text")
            : new LinkDescription(
                LinkJobs.GalileoHas,
                _ => { },
                () => throw arguments.Error("a message is spread over pages, not a frame; its code is rs:255,32"));
}
