using System;
using Apsis.Receiver.Protocol;
using Apsis.Signals;
using Apsis.Signals.Codes;

namespace Apsis.Receiver.Jobs.Signals
{
    /// <summary>Job kinds 0x30 to 0x3F (docs/jobs/signals.md).</summary>
    public sealed class SignalJobs : JobFamily
    {
        public const int Correlate = 0x30;
        public const int Synchronise = 0x31;
        public const int Confirm = 0x32;
        public const int Code = 0x33;

        public SignalJobs()
            : base(Correlate, Code)
        {
        }

        /// <summary>Whether a search takes under about 10^9 native instructions, and so suits the watchdog.</summary>
        public static bool EndsInTime(int chips, SyncSettings search)
        {
            // A step is about 50 instructions: a prompt, 25 prompts of one phase, or two on a data channel.
            int block = search.Block(chips), folded = block < chips ? block : chips;
            long steps = search.CarriesData
                ? search.Capacity * (2 + chips / 2)
                : search.Capacity + (long)((search.Capacity + block - 1) / block) * chips * ((folded + 24) / 25 + 1);
            return steps * (2 * search.SideBins + 1) <= 20_000_000;
        }

        public override Job Create(int kind, MessageReader settings)
        {
            byte[] chips = ReadCode(settings);
            switch (kind)
            {
                case Correlate:
                    return new CorrelateJob(chips);
                case Synchronise:
                    return new SynchroniseJob(chips, settings);
                case Confirm:
                    return new ConfirmJob(chips, settings);
                default:
                    return new CodeJob(chips);
            }
        }

        /// <summary>Reads a family and a PRN for the generator, or no family and the chips themselves.</summary>
        internal static byte[] ReadCode(MessageReader settings)
        {
            var family = (CodeFamily)settings.ReadByte();
            int number = settings.ReadUInt16();
            if (family != CodeFamily.None)
                return CodeGenerator.Generate(family, number);
            if (number == 0 || number > PromptCorrelator.MaxChips)
                throw new ArgumentException("A code has 1 to 10230 chips.");

            var chips = new byte[number];
            for (int n = 0, packed = 0; n < chips.Length; n++)
            {
                if ((n & 7) == 0)
                    packed = settings.ReadByte();
                chips[n] = (byte)((packed >> (~n & 7)) & 1);
            }
            return chips;
        }
    }
}
