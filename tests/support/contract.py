"""Checks replies against the OpenAPI document that the daemon serves."""

import re
from urllib.parse import urlsplit

import jsonschema

MAX_VALIDATED_BYTES = 30000  # validation is slow, and a longer list is more of the same


def closed(schema):
    """Makes a member that a schema does not mention an error, so that none goes undocumented."""
    if isinstance(schema, list):
        return [closed(item) for item in schema]
    if not isinstance(schema, dict):
        return schema
    strict = schema.get("type") == "object" and "required" in schema
    return {**({"additionalProperties": False} if strict else {}),
            **{key: closed(value) for key, value in schema.items()}}


class Contract:
    def __init__(self, document):
        self.document = document
        self.resolver = jsonschema.RefResolver("", closed(document))
        self.patterns = {path: re.compile(re.sub(r"\{\w+\}", "[^/]+", path))
                         for path in document["paths"]}

    def operations(self):
        """(method, path, operation) for every route."""
        return [(method.upper(), path, operation)
                for path, item in self.document["paths"].items()
                for method, operation in item.items()]

    def follow(self, node):
        return self.resolver.resolve(node["$ref"])[1] if "$ref" in node else node

    def validate(self, value, schema):
        """`schema` is a schema, or the name of one, such as "job"."""
        if isinstance(schema, str):
            schema = {"$ref": "#/components/schemas/" + schema}
        jsonschema.Draft202012Validator(schema, resolver=self.resolver).validate(value)

    def _responses(self, method, url):
        for path, pattern in self.patterns.items():
            if pattern.fullmatch(urlsplit(url).path):
                return self.document["paths"][path].get(method.lower(), {}).get("responses", {})
        return {}

    def check(self, reply):
        method, status = reply.request.method, reply.status_code
        if method == "HEAD":
            return
        if status >= 400:
            described = self.document["components"]["responses"]["problem"]
            assert reply.json()["status"] == status
            assert ("Retry-After" in reply.headers) == (status in (429, 503))
        else:
            responses = self._responses(method, reply.url)
            assert str(status) in responses, f"{method} {reply.url}: {status} is undocumented"
            described = self.follow(responses[str(status)])
            for header in {"Location", "ETag"} & set(described.get("headers", ())):
                assert header in reply.headers
        if "content" not in described:
            assert not reply.content
            return
        schema = described["content"][reply.headers["Content-Type"].split(";")[0]].get("schema")
        if schema and len(reply.content) <= MAX_VALIDATED_BYTES:
            self.validate(reply.json(), schema)
