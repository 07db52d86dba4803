using System;
using Apsis.Orbits;
using Apsis.Receiver.Jobs.Orbits;
using Apsis.Receiver.Navigation;
using Apsis.Receiver.Protocol;

namespace Apsis.Receiver.Jobs.Navigation
{
    /// <summary>Turns a u-blox stream into records of what was heard, and answers for the almanacs it keeps.</summary>
    /// <remarks>It stops decoding when the answer might not hold the next message's records; the rest waits.</remarks>
    internal sealed class NavigationJob : Job
    {
        private readonly RecordWriter _records = new RecordWriter();
        private readonly byte[] _backlog = new byte[Wire.MaxBody];
        private readonly NavigationReceiver _receiver;
        private readonly AlmanacJob _almanacs;
        private int _waiting;

        public NavigationJob(int nearWeek)
        {
            var store = new AlmanacStore(NavigationReceiver.MaxSatellites);
            _receiver = new NavigationReceiver(store, nearWeek, _records);
            _almanacs = new AlmanacJob(store);
        }

        public override Status Run(MessageReader request, MessageWriter answer, Meter meter)
        {
            int operation = request.ReadByte();
            if (operation == (int)NavigationOperation.Feed)
                return Feed(request, answer, meter);
            if (operation == (int)NavigationOperation.Summary)
                return request.IsComplete ? Summarise(answer) : Status.BadLength;
            return _almanacs.Run(operation, request, answer, meter);
        }

        private Status Feed(MessageReader request, MessageWriter answer, Meter meter)
        {
            int end = _waiting + request.Remaining;
            if (end > _backlog.Length)
                return Status.BadLength;
            request.ReadBytes(_backlog, _waiting, request.Remaining);

            _records.Answer = answer;
            int at = 0;
            meter.Begin();
            while (answer.Room >= RecordWriter.MaxBytesPerMessage && _receiver.TakeMessage(_backlog, ref at, end))
            {
            }

            meter.Finish();
            _waiting = end - at;
            if (_waiting > 0)
                Array.Copy(_backlog, at, _backlog, 0, _waiting);
            _records.End(_waiting);
            return Status.Ok;
        }

        private Status Summarise(MessageWriter answer)
        {
            NavigationClock clock = _receiver.Clock;
            PositionFix fix = _receiver.Fix;
            answer.WriteByte((clock.IsSet ? 1 : 0) | (fix.IsSet ? 2 : 0));
            answer.WriteInt16(clock.Week);
            answer.WriteInt32(clock.TimeOfWeek);
            answer.WriteInt32(fix.Latitude);
            answer.WriteInt32(fix.Longitude);
            answer.WriteInt32(fix.Height);
            for (int kind = 0; kind < NavigationReceiver.CountKinds; kind++)
                answer.WriteInt32(_receiver.Count((NavigationCount)kind));
            return Status.Ok;
        }
    }
}
