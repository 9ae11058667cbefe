package dev.girolane.web.openapi;

import dev.girolane.runtime.ProblemBody;
import io.quarkus.smallrye.openapi.OpenApiFilter;
import java.util.Locale;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.PathItem;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.parameters.Parameter;

/** Lower-case enums, the problem answer, and the headers that every route of the Girolane API takes. */
@OpenApiFilter(stages = OpenApiFilter.RunStage.BUILD)
public final class Conventions implements OASFilter {
    @Override
    public Schema filterSchema(Schema schema) {
        if (schema.getEnumeration() != null) {
            schema.setEnumeration(schema.getEnumeration().stream()
                    .<Object>map(value -> value.toString().toLowerCase(Locale.ROOT))
                    .toList());
        }
        return schema;
    }

    @Override
    public Parameter filterParameter(Parameter parameter) {
        // The first release described these as any text, and a client that was generated from that must keep compiling.
        Schema schema = parameter.getSchema();
        boolean typed = (schema != null && schema.getRef() != null) || "dry_run".equals(parameter.getName());
        return parameter.getIn() == Parameter.In.QUERY && typed
                ? parameter.schema(OASFactory.createSchema().addType(Schema.SchemaType.STRING))
                : parameter;
    }

    @Override
    public void filterOpenAPI(OpenAPI api) {
        api.getPaths().getPathItems().forEach((path, item) -> {
            if (path.startsWith("/v1/")) {
                item.getOperations().forEach(Conventions::complete);
            }
        });
    }

    private static void complete(PathItem.HttpMethod method, Operation operation) {
        if (method == PathItem.HttpMethod.POST) {
            operation.addParameter(
                    header("Idempotency-Key", "Makes the request safe to repeat for 30 days. Up to 255 characters."));
        }
        operation.addParameter(
                header("Girolane-Account", "The merchant that an operator or a reseller is acting for."));
        operation
                .getResponses()
                .addAPIResponse(
                        "default",
                        OASFactory.createAPIResponse()
                                .description("A refusal.")
                                .content(OASFactory.createContent()
                                        .addMediaType(
                                                ProblemBody.CONTENT_TYPE,
                                                OASFactory.createMediaType().schema(problem()))));
    }

    private static Schema problem() {
        return OASFactory.createSchema().ref("#/components/schemas/Problem");
    }

    public static Parameter header(String name, String description) {
        return OASFactory.createParameter()
                .in(Parameter.In.HEADER)
                .name(name)
                .description(description)
                .schema(OASFactory.createSchema().addType(Schema.SchemaType.STRING));
    }
}
