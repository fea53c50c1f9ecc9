using System.Reflection;
using System.Runtime.CompilerServices;

namespace JmaFast.Release.Tests;

/// <summary>
/// Lists an assembly's public API, generated or not, as lines that each stand alone, so that a break is a line that went missing.
/// A line has all that callers depend on: names, types, nullability, modifiers, defaults and constant values.
/// </summary>
internal static class ApiListing
{
    private const BindingFlags Declared =
        BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;

    public static string[] Of(Assembly assembly) =>
        [
            .. assembly.GetExportedTypes()
                .Where(IsNamed)
                .SelectMany(type => Lines(type).Select(line => $"{Name(type)} {line}"))
                .Distinct()
                .Order(StringComparer.Ordinal),
        ];

    private static IEnumerable<string> Lines(Type type)
    {
        yield return ": " + Kind(type) + Constraints(type.GetGenericArguments());
        IEnumerable<Type> bases = type.IsEnum
            ? []
            : [
                .. type.GetInterfaces(),
                .. type.BaseType is { } parent && parent != typeof(object) && !type.IsValueType ? [parent] : Type.EmptyTypes,
            ];
        foreach (Type each in bases.Where(each => each.IsVisible))
        {
            yield return ": " + Name(each);
        }

        var nullability = new NullabilityInfoContext();
        foreach (FieldInfo field in type.GetFields(Declared).Where(field => field.IsPublic && !field.IsSpecialName))
        {
            yield return field.IsLiteral
                ? FormattableString.Invariant($"{field.Name} = {field.GetRawConstantValue()}")
                : $"{field.Name} -> {Name(field.FieldType)}";
        }

        foreach (MethodBase method in type.GetMembers(Declared)
            .OfType<MethodBase>()
            .Where(method => (method.IsPublic || method.IsFamily) && !method.Name.StartsWith('<')))
        {
            string generics = method.IsGenericMethod
                ? $"<{string.Join(", ", method.GetGenericArguments().Select(Name))}>{Constraints(method.GetGenericArguments())}"
                : "";
            string parameters = string.Join(", ", method.GetParameters().Select(parameter => Parameter(parameter, nullability)));
            string modifiers = (method.IsStatic ? " static" : "") + (method.IsAbstract ? " abstract" : "")
                + (method.IsDefined(typeof(ExtensionAttribute)) ? " extension" : "");
            string result = method is MethodInfo { ReturnParameter: var returned }
                ? " -> "
                    + (returned.GetRequiredCustomModifiers().Contains(typeof(IsExternalInit))
                        ? "init"
                        : TypeOf(returned, nullability))
                : "";
            yield return $"{method.Name}{generics}({parameters}){result}{modifiers}";
        }

        foreach (PropertyInfo property in type.GetProperties(Declared)
            .Where(property => property.IsDefined(typeof(RequiredMemberAttribute))))
        {
            yield return "requires " + property.Name;
        }
    }

    // The compiler's own types for extension blocks are left out; their members are also listed as static methods.
    private static bool IsNamed(Type type) => !type.FullName!.Contains('<', StringComparison.Ordinal);

    private static string Kind(Type type)
    {
        if (type.IsEnum)
        {
            return "enum of " + Enum.GetUnderlyingType(type).Name;
        }

        if (type.IsInterface)
        {
            return "interface";
        }

        return type.IsValueType ? (type.IsDefined(typeof(IsReadOnlyAttribute)) ? "readonly " : "") + (type.IsByRefLike
            ? "ref struct" : "struct")
            : (type.IsAbstract, type.IsSealed) switch
            {
                (true, true) => "static class",
                (true, _) => "abstract class",
                (_, true) => "sealed class",
                _ => "class",
            };
    }

    private static string Constraints(Type[] parameters) => string.Concat(parameters.Select(parameter =>
        $" where {parameter.Name} : "
            + string.Join(
                ", ",
                [parameter.GenericParameterAttributes.ToString(), .. parameter.GetGenericParameterConstraints().Select(Name)])));

    private static string Parameter(ParameterInfo parameter, NullabilityInfoContext nullability) =>
        (parameter.IsDefined(typeof(ScopedRefAttribute)) ? "scoped " : "")
        + (parameter.IsDefined(typeof(ParamArrayAttribute)) || parameter.IsDefined(typeof(ParamCollectionAttribute))
            ? "params "
            : "")
        + (parameter.IsOut ? "out " : parameter.IsIn ? "in " : "")
        + $"{TypeOf(parameter, nullability)} {parameter.Name}"
        + (parameter.HasDefaultValue ? FormattableString.Invariant($" = {parameter.RawDefaultValue ?? "default"}") : "");

    private static string TypeOf(ParameterInfo parameter, NullabilityInfoContext nullability) =>
        Name(parameter.ParameterType)
        + (!parameter.ParameterType.IsValueType
            && !parameter.ParameterType.IsByRef
            && nullability.Create(parameter).ReadState == NullabilityState.Nullable
            ? "?"
            : "");

    private static string Name(Type type)
    {
        if (type.HasElementType)
        {
            return Name(type.GetElementType()!) + (type.IsArray ? "[]" : "&");
        }

        if (Nullable.GetUnderlyingType(type) is { } value)
        {
            return Name(value) + "?";
        }

        string name = type.IsGenericParameter || type.Namespace is "System" or "JmaFast" && !type.IsNested
            ? type.Name
            : (type.IsNested ? Name(type.DeclaringType!) : type.Namespace!.Replace("JmaFast.", "", StringComparison.Ordinal))
                + "." + type.Name;
        return type.IsGenericType ? $"{name.Split('`')[0]}<{string.Join(", ", type.GetGenericArguments().Select(Name))}>" : name;
    }
}
