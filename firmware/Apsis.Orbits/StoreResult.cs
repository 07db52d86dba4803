namespace Apsis.Orbits
{
    /// <summary>What became of an almanac offered to an <see cref="AlmanacStore"/>.</summary>
    public enum StoreResult
    {
        /// <summary>It was added, or it replaced the satellite's earlier almanac.</summary>
        Stored = 0,

        /// <summary>A field is outside its documented range. The store is unchanged.</summary>
        OutOfRange = 1,

        /// <summary>Every slot holds another satellite. The store is unchanged.</summary>
        Full = 2,
    }
}
