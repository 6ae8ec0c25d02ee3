"""What the command Design does, without its window."""

from once import results_of

from grundbau.objects.building import transaction
from grundbau.objects.write_back import settled_project, write_results


def design_document(document):
    results = results_of(settled_project(document))
    with transaction(document, "Design"):
        write_results(document, results)
    return results
