using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace JmaFast.Analyzers;

/// <summary>
/// Warns where one of JmaFast's enums is used as a set of flags, although it is none. <c>Prefecture.Miyagi | Prefecture.Iwate</c>
/// compiles, but 4 | 3 is 7, which is Fukushima.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class FlagsMisuseAnalyzer : DiagnosticAnalyzer
{
    private static readonly DiagnosticDescriptor Rule = new(
        "JMA101",
        "Enum used as flags",
        "'{0}' is not a flags enum, so {1}; {2}",
        "JmaFast.Usage",
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true);

    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => [Rule];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();
        context.RegisterOperationAction(CheckOperator, OperationKind.Binary);
        context.RegisterOperationAction(CheckAssignment, OperationKind.CompoundAssignment);
        context.RegisterOperationAction(CheckCall, OperationKind.Invocation);
    }

    private static void CheckOperator(OperationAnalysisContext context)
    {
        var operation = (IBinaryOperation)context.Operation;
        bool isPartOfLongerOne =
            operation.Parent is IBinaryOperation outer && IsBitwise(outer.OperatorKind) && PlainEnumOf(outer.Type) is not null;
        if (!IsBitwise(operation.OperatorKind) || isPartOfLongerOne || PlainEnumOf(operation.Type) is not { } type)
        {
            return;
        }

        string members = string.Join(", ", OperandsOf(operation).Select(operand => operand.Syntax.ToString()));
        string result = MemberWith(type, operation.ConstantValue.Value) is { } member
            ? $"this means {type.Name}.{member.Name}"
            : "this gives one other value";
        string remedy = operation.OperatorKind == BinaryOperatorKind.Or
            ? $"write [{members}] to get a {CollectionOf(type)}"
            : UseACollection(type);
        Report(context, type, result, remedy);
    }

    private static void CheckAssignment(OperationAnalysisContext context)
    {
        var operation = (ICompoundAssignmentOperation)context.Operation;
        if (IsBitwise(operation.OperatorKind) && PlainEnumOf(operation.Type) is { } type)
        {
            Report(context, type, "the variable still holds only one value", UseACollection(type));
        }
    }

    private static void CheckCall(OperationAnalysisContext context)
    {
        var operation = (IInvocationOperation)context.Operation;
        if (operation.TargetMethod.Name == nameof(Enum.HasFlag) && PlainEnumOf(operation.Instance?.Type) is { } type)
        {
            Report(context, type, "HasFlag is also true for other values", $"compare with '==', or {UseACollection(type)}");
        }
    }

    private static bool IsBitwise(BinaryOperatorKind kind) =>
        kind is BinaryOperatorKind.Or or BinaryOperatorKind.And or BinaryOperatorKind.ExclusiveOr;

    /// <summary>The type, if it is an enum of JmaFast's that has no <see cref="FlagsAttribute"/>; otherwise null.</summary>
    private static INamedTypeSymbol? PlainEnumOf(ITypeSymbol? type)
    {
        if (type is INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T } nullable)
        {
            type = nullable.TypeArguments[0];
        }

        if (type is not INamedTypeSymbol { TypeKind: TypeKind.Enum } named
            || named.ContainingAssembly.Name.Split('.')[0] != "JmaFast")
        {
            return null;
        }

        return named.GetAttributes().Any(attribute => attribute.AttributeClass?.Name == nameof(FlagsAttribute)) ? null : named;
    }

    private static IEnumerable<IOperation> OperandsOf(IOperation operation) =>
        operation is IBinaryOperation { OperatorKind: BinaryOperatorKind.Or } both
            ? OperandsOf(both.LeftOperand).Concat(OperandsOf(both.RightOperand))
            : [operation];

    private static IFieldSymbol? MemberWith(INamedTypeSymbol type, object? value) =>
        type.GetMembers()
            .OfType<IFieldSymbol>()
            .FirstOrDefault(field => field.HasConstantValue && Equals(field.ConstantValue, value));

    private static string CollectionOf(INamedTypeSymbol type) => type.Name == "Prefecture" ? "PrefectureSet" : "list";

    private static string UseACollection(INamedTypeSymbol type) => $"keep the values in a {CollectionOf(type)} and call Contains";

    private static void Report(OperationAnalysisContext context, INamedTypeSymbol type, string result, string remedy) =>
        context.ReportDiagnostic(Diagnostic.Create(Rule, context.Operation.Syntax.GetLocation(), type.Name, result, remedy));
}
