using Apsis.Fec.Links;

namespace Apsis.Host.Links.Families;

internal sealed class PocsagFamily : LinkFamily
{
    public override string Syntax => "pocsag";

    public override string Summary => "POCSAG pager batches: 16 words of BCH(31,21) with a parity bit";

    public override IReadOnlyList<LinkOption> Options => [CodeOptions.Memory];

    public override LinkDescription Describe(LinkArguments arguments)
    {
        var pager = new PagerMessages();
        LinkDescription link = BchFamily.Words(
            field: 0x25, errors: 2, length: 31, extended: true, PagerMessages.BatchWords,
            CodeOptions.ReadMemory(arguments));
        return link with
        {
            Marker = new SyncMarker(0x7CD215D8, 32, 4),
            ReadFields = batch => [("messages", pager.Add(batch))],
        };
    }
}
