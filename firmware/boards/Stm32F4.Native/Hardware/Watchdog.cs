namespace Apsis.Stm32F4.Hardware
{
    /// <summary>The independent watchdog: 4096 periods of 32 kHz / 128, so 16 s (11 s on the fastest part).</summary>
    internal static class Watchdog
    {
        private const uint Key = 0x40003000, Prescaler = Key + 0x04, Reload = Key + 0x08, Status = Key + 0x0C;
        private const uint StartKey = 0xCCCC, UnlockKey = 0x5555, FeedKey = 0xAAAA, DivideBy128 = 5;

        public static void Start()
        {
            Register.Write(Key, StartKey);
            Register.Write(Key, UnlockKey);
            Register.Write(Prescaler, DivideBy128);
            Register.Write(Reload, 0xFFF);
            Register.WaitFor(Status, 3, 0);
            Feed();
        }

        public static void Feed() => Register.Write(Key, FeedKey);
    }
}
