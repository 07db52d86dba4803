namespace Apsis.Receiver.Jobs.Polar
{
    /// <summary>The byte that chooses a decoder in the settings of <see cref="PolarJobs.Link"/>.</summary>
    internal enum PolarDecoderKind
    {
        Sc = 0,
        List = 1,
        Flip = 2,
        DynamicFlip = 3,
        Fano = 4,
        Inactivation = 5,
    }
}
