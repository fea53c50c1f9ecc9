using System.Text.Json.Nodes;

namespace JmaFast.Hosting;

/// <summary>Describes the public routes in OpenAPI 3.1.</summary>
internal static class OpenApiDocument
{
    private const string IdInRoute = "{id:long}";

    public static JsonObject Of(IEnumerable<Route> routes)
    {
        var schemas = new JsonSchemas();
        JsonObject paths = [];
        foreach (Route route in routes.Where(route => route.Operation is not null))
        {
            paths[route.Pattern.Replace(IdInRoute, "{id}", StringComparison.Ordinal)] =
                new JsonObject { [route.Body is null ? "get" : "post"] = OperationOf(route, schemas) };
        }

        return new()
        {
            ["openapi"] = "3.1.0",
            ["info"] = new JsonObject
            {
                ["title"] = "JmaFast receiver",
                ["version"] = typeof(Receiver).Assembly.GetName().Version!.ToString(3),
                ["description"] = "A later release may add keys to an object, and words to an enum.",
            },
            ["servers"] = new JsonArray(new JsonObject { ["url"] = "." }),
            ["paths"] = paths,
            ["components"] = new JsonObject
            {
                ["schemas"] = schemas.Components,
                ["securitySchemes"] = new JsonObject
                {
                    ["reader"] = new JsonObject
                    {
                        ["type"] = "http",
                        ["scheme"] = "bearer",
                        ["description"] = "Needed only if the receiver has a token.",
                    },
                    ["readerInQuery"] = new JsonObject { ["type"] = "apiKey", ["in"] = "query", ["name"] = "token" },
                    ["operator"] = new JsonObject { ["type"] = "http", ["scheme"] = "bearer" },
                },
            },
        };
    }

    private static JsonObject OperationOf(Route route, JsonSchemas schemas)
    {
        JsonObject Content(string mediaType, JsonObject schema) => new() { [mediaType] = new JsonObject { ["schema"] = schema } };
        JsonObject Scheme(string name) => new() { [name] = new JsonArray() };

        IEnumerable<JsonNode?> parameters = route.Parameters.Select(each => ParameterOf(each, "query"));
        var answer = new JsonObject { ["description"] = route.Operation!.Value.Summary, ["content"] = ContentOf(route, schemas) };
        var refusal = new JsonObject
        {
            ["description"] = "A sentence that says why the request is refused.",
            ["content"] = Content("text/plain", new() { ["type"] = "string" }),
        };
        var operation = new JsonObject
        {
            ["operationId"] = route.Operation.Value.Name,
            ["summary"] = route.Operation.Value.Summary,
            ["parameters"] = new JsonArray(route.Pattern.Contains(IdInRoute, StringComparison.Ordinal)
                ? [ParameterOf(new("id", "integer", "The telegram's id."), "path")]
                : [.. parameters]),
            ["responses"] = new JsonObject { ["200"] = answer, ["default"] = refusal },
            ["security"] = route.Access == Access.Operator
                ? new JsonArray(Scheme("operator"))
                : new JsonArray(new JsonObject(), Scheme("reader"), Scheme("readerInQuery")),
        };
        if (route.Results.Contains(typeof(ReceiverHealth)))
        {
            operation["responses"]!["503"] = answer.DeepClone();
        }

        if (route.Body is { } body)
        {
            operation["requestBody"] = new JsonObject { ["content"] = Content("application/json", schemas.Of(body)) };
        }

        return operation;
    }

    // OpenAPI 3.1 cannot describe the events of a stream, so an extension lists the schemas of their data.
    private static JsonObject ContentOf(Route route, JsonSchemas schemas) => new()
    {
        [route.MediaType] = route switch
        {
            { MediaType: "application/json", Results: [var type] } => new JsonObject { ["schema"] = schemas.Of(type) },
            { MediaType: "application/json" } => new JsonObject { ["schema"] = new JsonObject { ["type"] = "object" } },
            { Results: [_, ..] } => new JsonObject
            {
                ["schema"] = new JsonObject { ["type"] = "string" },
                ["x-event-data"] = new JsonObject { ["anyOf"] = new JsonArray([.. route.Results.Select(schemas.Of)]) },
            },
            _ when route.MediaType.StartsWith("text/", StringComparison.Ordinal) =>
                new JsonObject { ["schema"] = new JsonObject { ["type"] = "string" } },
            _ => new JsonObject { ["schema"] = new JsonObject { ["type"] = "string", ["format"] = "binary" } },
        },
    };

    private static JsonObject ParameterOf(Parameter parameter, string place) => new()
    {
        ["name"] = parameter.Name,
        ["in"] = place,
        ["required"] = place == "path",
        ["description"] = parameter.Description,
        ["schema"] = parameter.Type == "date-time"
            ? new JsonObject { ["type"] = "string", ["format"] = parameter.Type }
            : new JsonObject { ["type"] = parameter.Type },
    };
}
