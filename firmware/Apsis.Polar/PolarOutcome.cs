namespace Apsis.Polar
{
    /// <summary>How the decoding of one frame ended.</summary>
    public enum PolarOutcome
    {
        /// <summary>A codeword was found, and its CRC holds if the code has one.</summary>
        Decoded = 0,

        /// <summary>No candidate passed the CRC.</summary>
        CrcFailed = 1,

        /// <summary>The Fano search used up its steps.</summary>
        OutOfSteps = 2,

        /// <summary>Several codewords fit the bits that were not erased.</summary>
        Ambiguous = 3,

        /// <summary>Erasure decoding needed more unknowns at once than it was allowed.</summary>
        TooManyUnknowns = 4,

        /// <summary>No codeword fits the bits that were not erased, so one of them is wrong.</summary>
        Inconsistent = 5,
    }
}
