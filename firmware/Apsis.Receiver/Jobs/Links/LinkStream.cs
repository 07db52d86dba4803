using System;
using Apsis.Fec.Links;
using Apsis.Receiver.Protocol;

namespace Apsis.Receiver.Jobs.Links
{
    /// <summary>The stream requests of a <see cref="LinkJob"/>: takes bits while the answer has room.</summary>
    internal sealed class LinkStream
    {
        private const int PieceLength = 512;

        private readonly Link _link;
        private readonly Synchroniser _synchroniser;
        private readonly G3ruhScrambler _descrambler;
        private readonly byte[] _bytes;
        private readonly sbyte[] _values;
        private int _taken; // Bytes of the stream so far; it may wrap.
        private bool _ending;

        public LinkStream(Link link, StreamMode mode, MessageReader settings)
        {
            int flags = settings.ReadByte();
            int markerBits = settings.ReadByte();
            int tolerance = settings.ReadByte();
            int pattern = settings.ReadInt32();
            int alternative = settings.ReadInt32();
            if (mode > StreamMode.Scrambled || flags > (LinkMessages.Padded | LinkMessages.MarkerInside))
                throw new ArgumentException("The stream mode or its flags are unknown.");

            bool soft = mode == StreamMode.Soft;
            bool inside = (flags & LinkMessages.MarkerInside) != 0;
            SyncMarker marker = markerBits == 0 ? null : new(pattern, alternative, markerBits, tolerance, inside);
            _link = link;
            _synchroniser = new Synchroniser(link, marker, soft, (flags & LinkMessages.Padded) != 0);
            _descrambler = mode == StreamMode.Scrambled ? new G3ruhScrambler() : null;
            _bytes = soft ? null : new byte[PieceLength];
            _values = soft ? new sbyte[PieceLength] : null;
        }

        public Status Run(MessageReader request, bool last, byte[] data, MessageWriter answer, Meter meter)
        {
            if (request.Remaining < (last ? 5 : 4))
                return Status.BadLength;

            // A host may send ahead. Pieces behind one that was not taken whole are passed over, to be sent again.
            bool inTurn = request.ReadInt32() == _taken;
            int spareBits = last ? request.ReadByte() : 0;
            int offered = request.Remaining;
            if (spareBits > (_bytes == null ? 0 : 7) || (_ending && (offered > 0 || !last)))
                return Status.BadArgument;

            _synchroniser.Allow(_link.Quick ? LinkMessages.QuickAttempts : 1);
            meter.Begin();
            bool drained = inTurn && Drain(data, answer);
            while (drained && request.Remaining > 0)
            {
                Push(request, spareBits);
                drained = Drain(data, answer);
            }

            if (drained && last && !_ending)
            {
                _ending = true;
                _synchroniser.End();
                drained = Drain(data, answer);
            }

            meter.Finish();
            _taken += offered - request.Remaining;
            answer.WriteInt16(offered - request.Remaining);
            answer.WriteByte(!inTurn ? LinkMessages.PassedOver : drained ? LinkMessages.Drained : LinkMessages.Busy);
            answer.WriteInt16(_synchroniser.CutShortBits);
            if (drained && last)
                Restart();
            return Status.Ok;
        }

        /// <returns>False if it stopped because the answer is full or the request has had its share of work.</returns>
        private bool Drain(byte[] data, MessageWriter answer)
        {
            Synchroniser synchroniser = _synchroniser;
            while (answer.Room >= LinkMessages.StreamRecordBytes + data.Length + LinkMessages.StreamTrailerBytes)
            {
                if (!synchroniser.Next(data))
                    return !synchroniser.Paused;

                answer.WriteInt64(synchroniser.Position);
                answer.WriteByte(synchroniser.MarkerErrors | (synchroniser.Inverted ? LinkMessages.Inverted : 0));
                FrameRecord.Write(answer, synchroniser.Status, _link, data);
            }

            return false;
        }

        private void Push(MessageReader request, int spareBits)
        {
            int room = _synchroniser.MakeRoom() >> (_bytes == null ? 0 : 3);
            int count = request.Remaining < PieceLength ? request.Remaining : PieceLength;
            if (count > room)
                count = room;

            if (_bytes == null)
            {
                LinkJob.ReadSoft(request, _values, count);
                _synchroniser.PushSoft(_values, 0, count);
                return;
            }

            request.ReadBytes(_bytes, 0, count);
            _descrambler?.Descramble(_bytes, 0, count);
            _synchroniser.Push(_bytes, 0, (8 * count) - (request.Remaining == 0 ? spareBits : 0));
        }

        private void Restart()
        {
            _taken = 0;
            _ending = false;
            _synchroniser.Reset();
            _descrambler?.Reset();
        }
    }
}
