"""Speed and memory beside pymarc and Solr. The method is in docs/reference/figures.md."""
