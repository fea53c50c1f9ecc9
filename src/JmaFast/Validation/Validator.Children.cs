using JmaFast.CompilerServices;

namespace JmaFast.Validation;

// Children: occurrences, order and wildcards. Every type is one sequence, so a child needs only a count and the place
// of the one before it.
internal sealed partial class Validator
{
    private const int NoPlace = -1;

    public static string Times(int count) => count == 1 ? "once" : $"{count} times";

    public static string Describe(SchemaMember member) => member.Name == "*" ? "an extension element" : $"'{member.Name}'";

    // Says whether any child has a place in the type.
    private bool CheckChildren(TelegramElement parent, Declaration declared, SchemaMember[] members)
    {
        Span<int> counts = members.Length <= 64 ? stackalloc int[members.Length] : new int[members.Length];
        int previous = NoPlace;
        foreach (TelegramElement child in parent.Children)
        {
            int member = FindMember(declared.Type, child.Node);
            int place = PlaceOf(child, member, members, counts, previous);
            if (place == NoPlace)
            {
                ancestry.Enter(child, 1);
                log.Error(
                    FindingKind.UnknownElement, child.Node, $"The dictionary has no element {Printable.NameOf(child)} here.");
                ancestry.Leave();
                continue;
            }

            SchemaMember taken = members[place];
            int count = ++counts[place];
            ancestry.Enter(child, member == Schema.UnknownMember ? 1 : count);
            if (count > taken.MaxOccurs)
            {
                log.Error(
                    FindingKind.SurplusElement,
                    child.Node,
                    $"The dictionary allows {Describe(taken)} only {Times(taken.MaxOccurs)}.");
            }
            else if (place < previous)
            {
                log.Error(
                    FindingKind.OutOfOrder,
                    child.Node,
                    $"The dictionary puts {Describe(taken)} before {Describe(members[previous])}.");
            }

            member = member == Schema.UnknownMember ? FindMember(Schema.GlobalsType, child.Node) : member;
            if (taken.IsChoice && !schema.NameOf(member).SequenceEqual(schema.NameOf(taken.Id)))
            {
                log.Warning(
                    FindingKind.UnknownElement,
                    child.Node,
                    $"{Printable.NameOf(child)} is no {Describe(taken)} that the dictionary has.");
            }

            CheckElement(child, member);
            ancestry.Leave();
            previous = place;
        }

        for (int place = 0; place < members.Length; place++)
        {
            if (members[place] is var member && counts[place] < member.MinOccurs && member.Kind != MemberKind.Attribute)
            {
                log.Error(
                    FindingKind.MissingElement,
                    parent.Node,
                    $"The element lacks {Describe(member)}, "
                    + $"which must occur{(member.MaxOccurs > member.MinOccurs ? " at least" : "")} "
                        + $"{Times(member.MinOccurs)}.");
            }
        }

        return previous != NoPlace;
    }

    // The first place for a child that is still open; failing that, the place where it would have belonged.
    private int PlaceOf(TelegramElement child, int member, SchemaMember[] members, scoped ReadOnlySpan<int> counts, int previous)
    {
        int own = member == Schema.UnknownMember ? NoPlace : member - members[0].Id;
        own = own != NoPlace && members[own].Wildcard != 0 ? members[own].Wildcard - members[0].Id : own;
        if (own != NoPlace && own >= previous && counts[own] < members[own].MaxOccurs)
        {
            return own;
        }

        for (int place = 0; place < members.Length; place++)
        {
            if (members[place].Kind == MemberKind.Wildcard
                && members[place].AdmitsNamespace(child.Namespace.Raw, TableOf(child.Node)))
            {
                if (place >= previous && counts[place] < members[place].MaxOccurs)
                {
                    return place;
                }

                own = own == NoPlace ? place : own;
            }
        }

        return own;
    }

    // JMA's wildcards are lax: an unknown element may hold anything, but a global element inside it is checked.
    private void CheckLaxChildren(TelegramElement parent)
    {
        foreach (TelegramElement child in parent.Children)
        {
            ancestry.Enter(child, 1);
            CheckElement(child, FindMember(Schema.GlobalsType, child.Node));
            ancestry.Leave();
        }
    }
}
