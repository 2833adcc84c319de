"""The service: a REST API and a workbench in the browser. Start it with `treemine serve`.

The server only admits requests. Every question is answered in a worker process that can be killed.
"""

__all__: list[str] = []
