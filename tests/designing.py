"""What the command Design does, without its window."""

from grundbau import design
from grundbau.objects.building import transaction
from grundbau.objects.write_back import settled_project, write_results


def design_document(document):
    results = design(settled_project(document))
    with transaction(document, "Design"):
        write_results(document, results)
    return results
