namespace Apsis.Receiver.Jobs.Orbits
{
    /// <summary>
    /// The first byte of a request to an <see cref="AlmanacJob"/>. A job that wraps one starts at 16.
    /// </summary>
    public enum AlmanacOperation
    {
        Clear = 1,
        PutKepler = 2,
        PutGlonass = 3,
        PutGpsPage = 4,
        Orbit = 5,
        Sky = 6,
    }
}
