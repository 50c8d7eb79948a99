"""The interface as programs see it: JSON Schemas, OpenAPI and MCP."""
