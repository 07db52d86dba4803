using System;
using Apsis.Fec.Links;

namespace Apsis.Fec.PocketQube
{
    /// <summary>Encodes and decodes PocketQube packets of one format. Not thread-safe.</summary>
    /// <remarks>
    /// The plain decoder corrects the RS words and then the BCH words. With more than one candidate, whatever it
    /// cannot prove goes to the joint decoder. <see cref="Link.Corrected"/> counts bits. <see cref="Link.Confidence"/>
    /// comes from the joint decoder only: 25 for each bit of mean reliability by which the packet led its nearest
    /// rival, up to 100.
    /// </remarks>
    public sealed class PocketQubeLink : Link
    {
        /// <summary>The longest list of candidates for a BCH word.</summary>
        public const int MaxCandidates = 256;

        private const int MinConfidence = 10; // Below this a packet and its rival are too close to call.

        private readonly PacketLayout _layout;
        private readonly PacketCodes _codes;
        private readonly JointDecoder _joint;
        private readonly Crc _crc;
        private readonly NoiseTest _noise;
        private readonly byte[] _message;
        private readonly byte[] _plainMessage;
        private readonly byte[] _received;
        private readonly byte[] _decoded;
        private readonly byte[] _weights;

        /// <summary>Builds the codes and takes all memory.</summary>
        /// <param name="format">The packet.</param>
        /// <param name="candidates">Per BCH word, 1 to 256; 1 is the plain decoder. It bounds the work too.</param>
        /// <param name="profile">How much RAM the two codes may spend on tables.</param>
        public PocketQubeLink(PacketFormat format, int candidates, MemoryProfile profile)
            : base(8 * Require(format).PayloadBytes, format.SentBits)
        {
            if (candidates < 1 || candidates > MaxCandidates)
                throw new ArgumentException("The PocketQube decoder takes 1 to 256 candidates.");

            _layout = new PacketLayout(format);
            _codes = new PacketCodes(format, _layout, profile);
            _crc = format.HasCrc ? Crc.Crc16() : null;
            _noise = new NoiseTest(format);
            _message = new byte[format.MessageBits >> 3];
            _received = _layout.NewBlock();
            _decoded = _layout.NewBlock();
            if (candidates == 1)
                return;

            _joint = new JointDecoder(format, _layout, _codes, candidates);
            _plainMessage = new byte[_message.Length];
            _weights = new byte[_layout.BlockBits];
        }

        /// <inheritdoc/>
        public override bool UsesSoftValues => _joint != null;

        /// <inheritdoc/>
        public override void Encode(byte[] data, byte[] frame)
        {
            Array.Copy(data, 0, _message, 0, DataBytes);
            if (_crc != null)
                Bits.Write(_message, DataBits, 16, _crc.Compute(data, 0, DataBytes));
            _codes.Encode(_message, _decoded);
            _layout.Pack(_decoded, frame);
        }

        /// <inheritdoc/>
        public override FrameStatus Decode(byte[] frame, byte[] data) => DecodePacket(frame, null, data);

        /// <inheritdoc/>
        public override FrameStatus DecodeSoft(sbyte[] values, byte[] data) =>
            DecodePacket(Signs(values), values, data);

        private static PacketFormat Require(PacketFormat format) =>
            format ?? throw new ArgumentException("A PocketQube link needs a format.");

        private FrameStatus DecodePacket(byte[] frame, sbyte[] values, byte[] data)
        {
            _layout.Unpack(frame, _received);
            Support support = DecodePlain();

            // Erased bits read as zeros, and all zeros are a packet: silence must not pass for a proven one.
            if (values != null && 4 * CountErasures(values) > FrameBits)
                support = Support.None;

            bool decoded = support != Support.None;
            if (_joint != null)
            {
                Confidence = JointDecoder.FullConfidence;
                if (support != Support.Proven)
                    decoded = DecodeJointly(values, decoded);
            }

            Array.Copy(_message, 0, data, 0, DataBytes);
            return decoded ? Succeed(Distance()) : Fail();
        }

        // Leaves a message and, unless it finds no support, that message's block.
        private Support DecodePlain()
        {
            Array.Copy(_received, 0, _decoded, 0, _decoded.Length);
            bool outerHolds = _codes.DecodeOuter(_decoded);
            int innerChanges = _codes.DecodeInner(_decoded, _message);
            if (_crc != null ? !CrcHolds() : innerChanges < 0)
                return Support.None;
            if (outerHolds && innerChanges == 0)
                return Support.Proven;

            _codes.Encode(_message, _decoded);
            if (_crc != null)
                return Support.Proven;

            Support support = _codes.Judge(_received, _decoded);
            return support == Support.Likely && !_noise.IsNear(Distance()) ? Support.None : support;
        }

        private bool DecodeJointly(sbyte[] values, bool plainIsLikely)
        {
            int totalWeight = _layout.Weigh(values, _weights);
            int plainCost = plainIsLikely ? Cost() : 0;
            Array.Copy(_message, 0, _plainMessage, 0, _message.Length);

            Confidence = _joint.Decode(_received, _weights, totalWeight, _message);
            _codes.Encode(_message, _decoded);
            bool decoded = _crc != null ? CrcHolds() : Confidence >= MinConfidence &&
                (_noise.IsNear(Distance()) || _noise.IsLikely(_received, _decoded, _weights, totalWeight));
            if (!plainIsLikely || (decoded && Cost() <= plainCost))
                return decoded;

            // A burst can put a BCH word beyond every list and still be within reach of the RS code.
            Confidence = MinConfidence;
            Array.Copy(_plainMessage, 0, _message, 0, _message.Length);
            _codes.Encode(_message, _decoded);
            return true;
        }

        private bool CrcHolds() => _crc.Compute(_message, 0, _message.Length) == 0;

        private int Distance() => Bits.Distance(_received, _decoded, _layout.BlockBits);

        // The weight of the bits in which the decoded block differs from the received one.
        private int Cost()
        {
            byte[] weights = _weights;
            int cost = 0;
            for (int i = 0; i < _received.Length; i++)
            {
                for (int rest = (_received[i] ^ _decoded[i]) << 24, bit = 8 * i; rest != 0; rest <<= 1, bit++)
                    cost += weights[bit] & (rest >> 31);
            }

            return cost;
        }

        private int CountErasures(sbyte[] values)
        {
            int count = 0;
            for (int i = FrameBits - 1; i >= 0; i--)
            {
                if (values[i] == 0)
                    count++;
            }

            return count;
        }
    }
}
