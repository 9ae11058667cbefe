package dev.girolane.contracts;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.model.json.Json;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BreaksTest {
    private static final String API = """
            {'paths': {'/v1/things': {'post': {'operationId': 'makeThing',
               'parameters': [{'name': 'dry', 'in': 'query', 'schema': {'type': 'boolean'}}],
               'requestBody': {'content': {'application/json': {'schema': {'$ref': '#/components/New'}}}},
               'responses': {'201': {'content': {'application/json': {'schema': {'$ref': '#/components/Thing'}}}}}}}},
             'components': {
               'New': {'type': 'object', 'required': ['name'], 'properties': {'name': {'type': 'string', 'maxLength': 50}, 'size': {'type': 'number'}}},
               'Thing': {'type': 'object', 'required': ['id'], 'properties': {'id': {'type': 'integer'}, 'state': {'enum': ['on', 'off']},
                 'parent': {'anyOf': [{'$ref': '#/components/Thing'}, {'type': 'null'}]}}}}}""";
    private static final String OLD = "services/a/src/V1.sql";
    private static final Map<String, String> RELEASED = Map.of(OLD, Breaks.digest("CREATE TABLE t ();"));

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "/v1/things|/v1/items|POST /v1/things is gone",
                "makeThing|newThing|another operationId",
                "'201'|'200'|no longer answers 201",
                "'dry'|'wet'|has lost the query parameter dry",
                "'in': 'query'|'in': 'query', 'required': true|now needs the query parameter dry",
                "['name']|['name', 'size']|request.size is now required",
                "50|40|request.name has a stricter maxLength",
                "'size'|'length'|request.size is gone",
                "'integer'|['integer', 'null']|201.id was [integer] and is [integer, null]",
                "['id']|[]|201.id may now be absent",
                "'off'|'idle'|201.state has lost the value off"
            })
    void aBreakInTheApiIsNamed(String from, String to, String expected) {
        assertThat(Breaks.inApi(json(API), json(API.replace(from, to))))
                .singleElement()
                .asString()
                .contains(expected);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "'off'|'off', 'idle'",
                "50|60",
                "['name']|[]",
                "'number'|['number', 'null']",
                "'state':|'more': {}, 'state':",
                "Thing'|Item'"
            })
    void anAdditionOrARenamedSchemaIsNoBreak(String from, String to) {
        assertThat(Breaks.inApi(json(API), json(API.replace(from, to).replace("makeItem", "makeThing"))))
                .isEmpty();
    }

    @Test
    void anEventThatIsGoneOrChangedIsNamed() {
        JsonNode released = json(
                "{'a.json': {}, 'b.json': {'properties': {'amount': {'type': 'integer'}, 'data': {'$ref': 'x.json'}}}}");
        JsonNode present =
                json("{'b.json': {'properties': {'amount': {'type': 'string'}, 'data': {'$ref': 'y.json'}}}}");

        assertThat(Breaks.inEvents(released, present))
                .containsExactly(
                        "a.json is gone",
                        "b.json.amount was [integer] and is [string]",
                        "b.json.data has another $ref");
    }

    @Test
    void aReleasedMigrationCanBeNeitherEditedNorRemoved() {
        assertThat(Breaks.inMigrations(RELEASED, Map.of(OLD, "CREATE TABLE t (); ")))
                .hasSize(1);
        assertThat(Breaks.inMigrations(RELEASED, Map.of())).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ALTER TABLE t DROP COLUMN a|1",
                "DROP TABLE t|1",
                "ALTER TABLE t RENAME a TO b|1",
                "ALTER TABLE t ALTER a TYPE json|1",
                "ALTER TABLE t ALTER a SET NOT NULL|1",
                "ALTER TABLE t ADD a text NOT NULL|1",
                "ALTER TABLE t ADD a int NOT NULL DEFAULT 0, ALTER b DROP NOT NULL|0",
                "CREATE TABLE u (a text NOT NULL)|0",
                "DROP TABLE t; -- Safe beside the previous version: it never reads t.|0"
            })
    void aNewMigrationMayOnlyAdd(String sql, int breaks) {
        assertThat(Breaks.inMigrations(RELEASED, Map.of(OLD, "CREATE TABLE t ();", "services/a/src/V2.sql", sql)))
                .hasSize(breaks);
    }

    private static JsonNode json(String text) {
        return Json.read(text.replace('\'', '"'), JsonNode.class);
    }
}
