using JmaFast.CompilerServices;

namespace JmaFast.Testing;

/// <summary>
/// Grows a valid telegram from the metadata: first all that is required, then some wished-for members with the
/// elements that lead to them.
/// </summary>
internal sealed class TreeGrower(Dice dice)
{
    public Element Grow(BodyKind body, string status, int wishes)
    {
        var routes = Routes.Of(body);
        Element root = Create(Routes.Root);
        root.Children.Add(
            routes.Body is null ? new Element(Namespaces.Foreign, "Body") { Text = Values.Text(dice, 0) } : Create(routes.Body));
        for (int wish = 0; wish < wishes; wish++)
        {
            Follow(root, routes.Pick(dice));
        }

        root.Children[0].Children.Single(child => child.Name == "Status").Text = status;
        return root;
    }

    private void Follow(Element element, Stack<SchemaMember> route)
    {
        while (route.TryPop(out SchemaMember? member))
        {
            if (member.Kind == MemberKind.Attribute)
            {
                AddAttribute(element, member);
                return;
            }

            // Going through what is there makes some elements full, and not only many.
            List<Element> present = element.Children.FindAll(child => child.Member == member);
            if (present.Count == member.MaxOccurs || (present.Count > 0 && route.Count > 0 && !dice.OneIn(4)))
            {
                element = dice.Pick(present);
                continue;
            }

            Element added = Create(member);
            element.Children.Insert(element.Children.FindLastIndex(child => child.Member?.Id <= member.Id) + 1, added);
            element = added;
        }
    }

    private Element Create(SchemaMember member)
    {
        if (member.Kind == MemberKind.Wildcard)
        {
            return CreateExtension(member);
        }

        var element = new Element(member.Namespace.Uri, member.Name) { Member = member };
        if (member.IsNillable && dice.OneIn(8))
        {
            element.Attributes.Add(new(Namespaces.Xsi, "nil", dice.Pick("true", "1")));
            return element;
        }

        element.Text = (member.Value ?? member.Type!.Content) is { } rule ? Values.Of(rule, dice) : "";
        foreach (SchemaMember inner in member.Type?.Members ?? [])
        {
            if (inner.Kind == MemberKind.Attribute)
            {
                if (inner.MinOccurs > 0 || dice.OneIn(4))
                {
                    AddAttribute(element, inner);
                }
            }
            else if (!inner.IsChoice)
            {
                element.Children.AddRange(Enumerable.Range(0, inner.MinOccurs).Select(_ => Create(inner)));
            }
        }

        return element;
    }

    private Element CreateExtension(SchemaMember wildcard)
    {
        string uri = wildcard.Admits.FirstOrDefault(each => each[0] != '#') ?? Namespaces.Foreign;
        var extension = new Element(uri, dice.Pick("Note", "Name", "補足")) { Member = wildcard };
        if (dice.OneIn(2))
        {
            // Some of the shared elements are used by no body, and can stand only here.
            extension.Children.Add(
                Create(
                    dice.Pick(
                        Array.FindAll(
                            GeneratedSchema.Instance.GlobalElements, each => each.Namespace.Uri == Namespaces.Elements))));
        }
        else
        {
            extension.Text = Values.Text(dice, 0);
        }

        return extension.With("type", dice.OneIn(2) ? Values.Text(dice, 0) : null);
    }

    private void AddAttribute(Element element, SchemaMember member)
    {
        if (!element.Attributes.Exists(each => each.Name == member.Name))
        {
            element.With(member.Name, Values.Of(member.Value!, dice));
        }
    }
}
