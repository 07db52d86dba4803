namespace Apsis.Fec.Algebra
{
    /// <summary>Finds the errors of a binary BCH word from its remainder.</summary>
    internal abstract class BchLocator
    {
        /// <summary>Locates the errors, if there are at most t and all lie inside the word.</summary>
        /// <param name="remainder">Not zero; its highest power is the top bit of the first word.</param>
        /// <param name="positions">Receives them in ascending order, counted from the first bit sent.</param>
        /// <returns>How many, or -1.</returns>
        public abstract int Locate(int[] remainder, int[] positions);
    }
}
