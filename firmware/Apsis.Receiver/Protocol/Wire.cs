namespace Apsis.Receiver.Protocol
{
    /// <summary>The sizes of the wire protocol, in bytes (docs/protocol.md).</summary>
    public static class Wire
    {
        public const int Version = 1;
        public const int BaudRate = 115200;

        /// <summary>The longest body of a request or an answer.</summary>
        public const int MaxBody = 4096;

        /// <summary>The most of a request's body in one frame, which then fits a 256-byte UART buffer.</summary>
        public const int MaxPiece = 240;

        /// <summary>Command, sequence number and offset.</summary>
        public const int RequestHeader = 5;

        /// <summary>Status and sequence number.</summary>
        public const int AnswerHeader = 3;

        /// <summary>Set in the first byte of what a board sends, so that neither side obeys its own echo.</summary>
        public const int AnswerFlag = 0x80;
    }
}
