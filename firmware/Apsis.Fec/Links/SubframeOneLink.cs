namespace Apsis.Fec.Links
{
    /// <summary>Subframe 1 of GPS and QZSS CNAV-2 (IS-GPS-800) or BeiDou B-CNAV1 (BDS-SIS-ICD-B1C).</summary>
    /// <remarks>
    /// Hard decisions fail beyond the errors that the code is sure to correct. Soft decisions give the likeliest word
    /// and fail only on a tie, so judge them by <see cref="Link.Confidence"/>: the sum of the magnitudes by which the
    /// next best word fits worse, a hard bit counting 1.
    /// </remarks>
    public sealed class SubframeOneLink : Link
    {
        private readonly CorrelationCode[] _codes;
        private readonly sbyte[] _values;

        private SubframeOneLink(CorrelationCode[] codes, int dataBits, int frameBits)
            : base(dataBits, frameBits)
        {
            _codes = codes;
            _values = new sbyte[frameBits];
        }

        /// <inheritdoc/>
        public override bool UsesSoftValues => true;

        /// <inheritdoc/>
        public override bool Quick => true;

        /// <summary>52 symbols for the 9-bit time of interval.</summary>
        /// <returns>A new link.</returns>
        public static SubframeOneLink L1cToi() => new(new[] { CorrelationCode.Toi() }, 9, 52);

        /// <summary>72 symbols for the 6-bit PRN and then the 8-bit seconds of hour, in units of 18 s.</summary>
        /// <returns>A new link.</returns>
        public static SubframeOneLink BeidouCnav1() =>
            new(new[] { CorrelationCode.Bch21(), CorrelationCode.Bch51() }, 14, 72);

        /// <inheritdoc/>
        public override void Encode(byte[] data, byte[] frame)
        {
            for (int i = 0, from = 0, to = 0; i < _codes.Length; i++)
            {
                CorrelationCode code = _codes[i];
                code.Encode(Bits.Read(data, from, code.DataBits), frame, to);
                from += code.DataBits;
                to += code.Length;
            }
        }

        /// <inheritdoc/>
        public override FrameStatus Decode(byte[] frame, byte[] data)
        {
            sbyte[] values = _values;
            for (int i = 0; i < values.Length; i++)
                values[i] = (sbyte)((frame[i >> 3] & (0x80 >> (i & 7))) == 0 ? 1 : -1);
            return Decode(values, true, data);
        }

        /// <inheritdoc/>
        public override FrameStatus DecodeSoft(sbyte[] values, byte[] data) => Decode(values, false, data);

        private FrameStatus Decode(sbyte[] values, bool bounded, byte[] data)
        {
            bool failed = false;
            int corrected = 0;
            for (int i = 0, from = 0, to = 0; i < _codes.Length; i++)
            {
                CorrelationCode code = _codes[i];
                int decision = code.Decode(values, from);
                int distance = code.Distance(decision, values, from);
                Bits.Write(data, to, code.DataBits, decision);
                failed |= code.Margin == 0 || (bounded && distance > code.Radius);
                corrected += distance;
                if (i == 0 || code.Margin < Confidence)
                    Confidence = code.Margin;
                from += code.Length;
                to += code.DataBits;
            }

            return failed ? Fail() : Succeed(corrected);
        }
    }
}
