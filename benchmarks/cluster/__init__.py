"""The Solr engine on a real cluster: loading, searching, copying, and nodes that are killed."""
