using System;

namespace Apsis.Fec.Has
{
    /// <summary>Makes the E6-B pages of a HAS message of type 1, in test mode. Not thread-safe.</summary>
    public sealed class HasEncoder
    {
        private readonly Crc _crc = Crc.Crc24Q();
        private readonly HasInterpolator _interpolator = new();
        private readonly byte[] _ownPageIds = new byte[HasPage.MaxMessagePages];
        private readonly byte[] _body = new byte[HasPage.BodyBytes];
        private int _preparedPages;

        /// <summary>Takes its memory, 2 KB.</summary>
        public HasEncoder()
        {
            for (int i = 0; i < _ownPageIds.Length; i++)
                _ownPageIds[i] = (byte)(i + 1);
        }

        /// <summary>Makes one page.</summary>
        /// <param name="message">The message, in whole pages of <see cref="HasPage.BodyBytes"/>.</param>
        /// <param name="messagePages">Its size, 1 to 32.</param>
        /// <param name="messageId">Its ID, 0 to 31.</param>
        /// <param name="pageId">A page for which <see cref="HasPage.Exists"/> holds.</param>
        /// <param name="page">Receives <see cref="HasPage.Bytes"/>.</param>
        public void Encode(byte[] message, int messagePages, int messageId, int pageId, byte[] page)
        {
            Check(messagePages, messageId, pageId);
            if (messagePages != _preparedPages)
                _interpolator.Prepare(_ownPageIds, _preparedPages = messagePages);
            _interpolator.Compute(message, pageId, _body, 0);
            Wrap(_body, messagePages, messageId, pageId, page);
        }

        /// <summary>As <see cref="Encode"/>, for a body that is encoded already: adds the header and the CRC.</summary>
        public void Wrap(byte[] body, int messagePages, int messageId, int pageId, byte[] page)
        {
            Check(messagePages, messageId, pageId);
            Bits.Write(page, 0, HasPage.HeaderOffset, -1);
            Bits.Write(
                page, HasPage.HeaderOffset, 24, (1 << 18) | (messageId << 13) | ((messagePages - 1) << 8) | pageId);
            Bits.Copy(body, 0, page, HasPage.BodyOffset, 8 * HasPage.BodyBytes);
            Bits.Write(page, HasPage.CrcOffset, 26, _crc.ComputeBits(page, 0, HasPage.CrcOffset) << 2);
        }

        private static void Check(int messagePages, int messageId, int pageId)
        {
            if (messagePages < 1 || messagePages > HasPage.MaxMessagePages || !HasPage.Exists(pageId, messagePages))
                throw new ArgumentException("A HAS message has 1 to 32 pages, and parity pages 33 to 255.");
            if (messageId < 0 || messageId >= HasPage.MessageIds)
                throw new ArgumentException("A HAS message ID is 0 to 31.");
        }
    }
}
