namespace Apsis.Receiver
{
    /// <summary>Times a kernel call for <c>apsis bench</c>. A board with a counter overrides it.</summary>
    public class Meter
    {
        /// <summary>The counter's ticks between the last <see cref="Begin"/> and <see cref="Finish"/>.</summary>
        public long Ticks { get; protected set; }

        public virtual void Begin()
        {
        }

        public virtual void Finish()
        {
        }
    }
}
