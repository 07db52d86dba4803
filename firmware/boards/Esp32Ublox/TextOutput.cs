namespace Apsis.Boards.Esp32Ublox
{
    /// <summary>Writes lines of up to 80 ASCII characters without making a string, and so without garbage.</summary>
    internal abstract class TextOutput
    {
        private const int LongestLine = 80;
        private readonly byte[] _line = new byte[LongestLine + 2];
        private int _length;

        public TextOutput Character(int character)
        {
            if (_length < LongestLine)
                _line[_length++] = (byte)character;
            return this;
        }

        public TextOutput Text(string text)
        {
            for (int i = 0; i < text.Length; i++)
                Character(text[i]);
            return this;
        }

        /// <param name="width">Spaces go in front of a number that is shorter.</param>
        public TextOutput Number(int value, int width = 0)
        {
            int size = value < 0 ? -value : value;
            int power = 1, length = value < 0 ? 2 : 1;
            for (; size / power >= 10; length++)
                power *= 10;
            for (; length < width; length++)
                Character(' ');
            if (value < 0)
                Character('-');
            for (; power > 0; power /= 10)
                Character('0' + (size / power % 10));
            return this;
        }

        public void EndLine()
        {
            _line[_length++] = (byte)'\r';
            _line[_length++] = (byte)'\n';
            Write(_line, _length);
            _length = 0;
        }

        protected abstract void Write(byte[] bytes, int count);
    }
}
