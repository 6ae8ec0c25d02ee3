"""The page in FreeCAD's preferences."""

from PySide import QtGui

from grundbau.commands.forms.form import Form
from grundbau.commands.session import session
from grundbau.model.parts.project import with_inputs
from grundbau.objects.options import Preferences
from grundbau.objects.preferences import preferences, save_preferences, tr
from grundbau.objects.view import colour_all


class PreferencesPage:
    def __init__(self, parent: "QtGui.QWidget | None" = None) -> None:
        self.form: Form = Form(Preferences, lambda: self.form.show_errors(self.form.read().errors))
        self.form.setObjectName("Grundbau_Preferences")
        self.form.setWindowTitle(tr("General"))

    def loadSettings(self) -> None:
        self.form.set(preferences())

    def saveSettings(self) -> None:
        save_preferences(with_inputs(preferences(), self.form.read().values))
        colour_all()
        session().changed()
