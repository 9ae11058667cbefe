package dev.girolane.web.paging;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.database.Row;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.web.input.Query;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The {@code limit} and {@code after} of a list route, taken as a {@code @BeanParam}. */
public final class Paging {
    private static final Pattern ID = Pattern.compile("[a-z]{2,8}_[0-9a-z]{31}");

    @RestQuery
    @Parameter(description = "From 1 to 200; 20 by default.", schema = @Schema(type = SchemaType.INTEGER))
    @Nullable
    String limit;

    @RestQuery
    @Parameter(description = "The last id of the page before.")
    @Nullable
    String after;

    public int size() {
        return Query.integer("limit", limit, 1, 200, 20);
    }

    private @Nullable String afterId() {
        String id = Query.text("after", after);
        if (id != null && !ID.matcher(id).matches()) {
            throw Problem.invalid("after", "must be the id of the last object of the page before");
        }
        return id;
    }

    /** What every id on the page is below. */
    public String upperBound() {
        return requireNonNullElse(afterId(), "~");
    }

    /** Runs a select that ends in a WHERE clause. */
    public <T> Uni<Page<T>> list(Sql sql, Statement select, String idColumn, Function<Row, T> read) {
        return sql.list(
                        select.plus("AND " + idColumn + " < ?", upperBound())
                                .plus("ORDER BY " + idColumn + " DESC LIMIT ?", size() + 1),
                        read)
                .map(this::page);
    }

    /** Makes the page from a query that asked for one row more than {@link #size}. */
    public <T> Page<T> page(List<T> rows) {
        return new Page<>(rows.subList(0, Math.min(rows.size(), size())), rows.size() > size());
    }
}
