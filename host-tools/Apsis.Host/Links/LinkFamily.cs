namespace Apsis.Host.Links;

/// <summary>
/// A name that <c>--link</c> and <c>--code</c> accept, with its options. <see cref="LinkCatalog"/> finds every
/// subclass in this assembly that has a parameterless constructor.
/// </summary>
internal abstract class LinkFamily
{
    /// <summary>The name as help shows it: <c>pocketqube</c>, or <c>rs:N,K</c> for one that takes numbers.</summary>
    public abstract string Syntax { get; }

    /// <summary>One line for help.</summary>
    public abstract string Summary { get; }

    /// <summary>The options it reads. Families may share a name if all or none of them give it a value.</summary>
    public virtual IReadOnlyList<LinkOption> Options => [];

    /// <summary>Turns what the user typed into a link.</summary>
    /// <exception cref="Input.InputException">The arguments name no link.</exception>
    public abstract LinkDescription Describe(LinkArguments arguments);
}

/// <summary>A command-line option of a link.</summary>
/// <param name="Name">With its dashes, such as <c>--depth</c>.</param>
/// <param name="Value">What help shows for its value, or null for a flag.</param>
/// <param name="Help">Its meaning, range and default.</param>
internal sealed record LinkOption(string Name, string? Value, string Help);
