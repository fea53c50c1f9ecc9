using System.Collections;
using System.Reflection;
using System.Reflection.Emit;
using System.Xml.Serialization;
using JmaFast.CompilerServices;

namespace JmaFast.Benchmarks;

/// <summary>
/// Emits the classes that XmlSerializer needs, one for each dictionary type, with every value kept as a string.
/// </summary>
internal sealed class SerializerModel
{
    private readonly ModuleBuilder _module =
        AssemblyBuilder.DefineDynamicAssembly(new AssemblyName("Model"), AssemblyBuilderAccess.Run).DefineDynamicModule("Model");
    private readonly Dictionary<SchemaType, Type> _classes = [];

    public static XmlSerializer CreateSerializer()
    {
        SchemaMember root = GeneratedSchema.Instance.Roots[0];
        return new XmlSerializer(
            new SerializerModel().ClassOf(root.Type!), new XmlRootAttribute(root.Name) { Namespace = root.Namespace.Uri });
    }

    public static int CountElements(object? value) => value switch
    {
        null => 0,
        string => 1,
        IList items => items.Cast<object>().Sum(CountElements),
        _ => 1
            + value.GetType()
                .GetFields()
                .Where(field => field.IsDefined(typeof(XmlElementAttribute)))
                .Sum(field => CountElements(field.GetValue(value))),
    };

    private static CustomAttributeBuilder Named<T>(string name, string? uri) => new(
        typeof(T).GetConstructor([typeof(string)])!,
        [name],
        uri is null ? [] : [typeof(T).GetProperty("Namespace")!],
        uri is null ? [] : [uri]);

    private Type ClassOf(SchemaType type)
    {
        if (_classes.TryGetValue(type, out Type? known))
        {
            return known;
        }

        TypeBuilder builder = _module.DefineType($"Type{_classes.Count}", TypeAttributes.Public);
        _classes[type] = builder;
        foreach (SchemaMember member in type.Members.Where(member => member.Kind != MemberKind.Wildcard))
        {
            Type item = member.Type is { } inner ? ClassOf(inner) : typeof(string);
            builder.DefineField($"Member{member.Id}", member.MaxOccurs > 1 ? item.MakeArrayType() : item, FieldAttributes.Public)
                .SetCustomAttribute(
                    member.Kind == MemberKind.Attribute
                        ? Named<XmlAttributeAttribute>(member.Name, null)
                        : Named<XmlElementAttribute>(member.Name, member.Namespace.Uri));
        }

        if (type.Content is not null)
        {
            builder.DefineField("Value", typeof(string), FieldAttributes.Public)
                .SetCustomAttribute(new CustomAttributeBuilder(typeof(XmlTextAttribute).GetConstructor([])!, []));
        }

        return _classes[type] = builder.CreateType();
    }
}
