namespace Apsis.Fec
{
    /// <summary>How the bits of a Reed-Solomon symbol stand for a field element.</summary>
    public enum SymbolBasis
    {
        /// <summary>Bit i is the coefficient of x^i.</summary>
        Conventional = 0,

        /// <summary>Berlekamp's dual basis, which CCSDS 131.0-B defines for the field 0x187.</summary>
        Dual = 1,
    }
}
