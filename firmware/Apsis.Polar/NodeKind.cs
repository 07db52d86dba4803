namespace Apsis.Polar
{
    /// <summary>The subtrees that are decided whole (Sarkis et al., "Fast Polar Decoders", 2014).</summary>
    /// <remarks>A schedule that allows one kind allows all before it.</remarks>
    internal enum NodeKind
    {
        /// <summary>Every leaf is frozen.</summary>
        Frozen,

        /// <summary>Only the last leaf carries information; a single information leaf is one too.</summary>
        Repetition,

        /// <summary>No leaf is frozen: the Rate-1 node.</summary>
        Uncoded,

        /// <summary>Only the first leaf is frozen.</summary>
        SingleParity,
    }
}
