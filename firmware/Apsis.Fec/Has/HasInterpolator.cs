using System;

namespace Apsis.Fec.Has
{
    /// <summary>Computes any page of a HAS message from any k others, where k is the message's size.</summary>
    /// <remarks>
    /// The words of RS(255,32) with roots a^1 to a^223 are the values of the polynomials of degree below 32, page p
    /// being the value at a^(255-p). The k pages and the 32 - k zero pages fix the polynomial, and Lagrange's formula
    /// gives the rest. The same factors serve all 53 columns, and no matrix is stored or inverted.
    /// </remarks>
    internal sealed class HasInterpolator
    {
        private const int Order = 255;
        private const int Nodes = HasPage.MaxMessagePages;

        private readonly byte[] _exp = new byte[2 * Order]; // Two periods, so a product needs no modulo.
        private readonly byte[] _log = new byte[Order + 1];
        private readonly byte[] _points = new byte[Nodes];  // The known pages, then the zero pages.
        private readonly int[] _logDenominators = new int[Nodes];
        private int _size;

        public HasInterpolator()
        {
            var field = new GaloisField(0x11D);
            for (int power = 0; power < Order; power++)
            {
                _exp[power] = (byte)field.Exp(power);
                _log[_exp[power]] = (byte)power;
            }

            Array.Copy(_exp, 0, _exp, Order, Order);
        }

        /// <summary>Names the known pages: different IDs that exist for this size.</summary>
        public void Prepare(byte[] pageIds, int size)
        {
            _size = size;
            for (int i = 0; i < Nodes; i++)
                _points[i] = _exp[Order - (i < size ? pageIds[i] : i + 1)];
            for (int i = 0; i < size; i++)
                _logDenominators[i] = LogProductOfDifferences(_points[i]);
        }

        /// <summary>Writes the body of a page from the known bodies; returns false if it was one of them.</summary>
        public bool Compute(byte[] bodies, int pageId, byte[] target, int offset)
        {
            byte[] exp = _exp;
            byte[] log = _log;
            int point = exp[Order - pageId];
            for (int i = 0; i < _size; i++)
            {
                if (_points[i] == point)
                {
                    Array.Copy(bodies, i * HasPage.BodyBytes, target, offset, HasPage.BodyBytes);
                    return false;
                }
            }

            Array.Clear(target, offset, HasPage.BodyBytes);
            int logNumerator = LogProductOfDifferences(point) + (2 * Order);
            int end = offset + HasPage.BodyBytes;
            for (int i = 0, from = 0; i < _size; i++)
            {
                int logFactor = (logNumerator - log[point ^ _points[i]] - _logDenominators[i]) % Order;
                for (int to = offset; to < end; to++)
                {
                    int symbol = bodies[from++];
                    if (symbol != 0)
                        target[to] ^= exp[log[symbol] + logFactor];
                }
            }

            return true;
        }

        // The table has log 0 = 0, which leaves the point itself out of the product.
        private int LogProductOfDifferences(int point)
        {
            byte[] log = _log;
            byte[] points = _points;
            int sum = 0;
            for (int i = 0; i < Nodes; i++)
                sum += log[point ^ points[i]];
            return sum % Order;
        }
    }
}
