using Apsis.Fec;

namespace Apsis.Receiver.Navigation
{
    /// <summary>Collects one Galileo satellite's FEC2 words until any four of one issue give its ephemeris.</summary>
    internal sealed class EphemerisCollector
    {
        private const int AllParts = (1 << Fec2Code.Parts) - 1;

        // Issues change at most every 10 minutes, so within this two bits of the issue cannot come round again.
        private const int MaxSilenceSeconds = 600;

        private readonly byte[] _codeword = new byte[Fec2Code.Length];
        private int _known;
        private int _shortIssue;
        private int _announcedIssue = -1;
        private long _lastHeard;

        /// <returns>The parts that gave a new ephemeris, now in the code's words; 0 if there is none yet.</returns>
        public int Add(byte[] word, long seconds, Fec2Code code)
        {
            int part = 1 << Fec2Code.PartOf(word);
            bool agrees = Fec2Code.Insert(word, _codeword, _known);
            bool timely = seconds - _lastHeard <= MaxSilenceSeconds && _lastHeard - seconds <= MaxSilenceSeconds;
            _known = agrees && timely && Fec2Code.ShortIssueOf(word) == _shortIssue ? _known | part : part;
            _shortIssue = Fec2Code.ShortIssueOf(word);
            _lastHeard = seconds;
            if (_known == AllParts || Bits.Weight(_known) < Fec2Code.DataParts)
                return 0;

            int heard = _known;
            _known = code.Recover(_codeword, heard) ? AllParts : 0;
            if (_known == 0 || Fec2Code.IssueOf(_codeword) == _announcedIssue)
                return 0;
            _announcedIssue = Fec2Code.IssueOf(_codeword);
            return heard;
        }
    }
}
