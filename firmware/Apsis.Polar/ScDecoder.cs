namespace Apsis.Polar
{
    /// <summary>Plain successive cancellation: the fastest and smallest decoder, and the weakest.</summary>
    /// <remarks>
    /// Frozen, repetition, uncoded and single-parity nodes are decided whole, which changes only how ties fall.
    /// Holds about 5 N bytes. Work is counted in passes and is always 1.
    /// </remarks>
    public sealed class ScDecoder : PolarDecoder
    {
        private readonly SinglePath _path;

        /// <param name="code">Any code. A CRC only detects failure.</param>
        public ScDecoder(PolarCode code)
            : base(code)
        {
            _path = new SinglePath(code, NodeKind.SingleParity);
            MaxWork = 1;
        }

        internal override int InstructionsPerWork => 1000 * (Code.Length + 8);

        internal override int WorkingBytes => _path.MemoryBytes;

        internal override PolarOutcome Search(sbyte[] soft, byte[] data)
        {
            _path.Core.Load(soft);
            _path.Run(null, null);
            Work = 1;
            return Deliver(_path.Core.Paths, 0, data) == 0 ? PolarOutcome.Decoded : PolarOutcome.CrcFailed;
        }
    }
}
