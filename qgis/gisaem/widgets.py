"""The two widgets that Processing lacks: a system chooser, and a file's columns with their roles."""
import json
from typing import Any, NamedTuple

from processing.gui.wrappers import dialogTypes
from qgis.core import QgsProcessingException
from qgis.gui import QgsAbstractProcessingParameterWidgetWrapper, QgsGui, QgsProcessingGui
from qgis.PyQt import QtWidgets
from qgis.PyQt.QtCore import QProcess

from . import engine


class SystemWidget(QgsAbstractProcessingParameterWidgetWrapper):
    """A list of the built-in systems, and a button to choose files instead."""

    def createWidget(self) -> Any:
        self.box = QtWidgets.QComboBox()
        self.box.setEditable(True)
        self.box.addItems(["", *self.parameterDefinition().metadata()["choices"]])
        self.box.lineEdit().setPlaceholderText("a built-in system, or files")
        self.box.currentTextChanged.connect(lambda _: self.widgetValueHasChanged.emit(self))

        browse = QtWidgets.QToolButton()
        browse.setText("…")
        browse.clicked.connect(self.browse)
        return laid_out(QtWidgets.QHBoxLayout(), self.box, browse)

    def browse(self) -> None:
        files, _ = QtWidgets.QFileDialog.getOpenFileNames(self.box, "System files", "", "Systems (*.stm *.gex *.toml)")
        if files:
            self.box.setEditText(";".join(files))

    def setWidgetValue(self, value: Any, _: Any) -> None:
        self.box.setEditText(value if isinstance(value, str) else "")

    def widgetValue(self) -> Any:
        return self.box.currentText() or None


class FieldRow(NamedTuple):
    """One field of a file in the table of roles. A role that starts with a minus negates the values."""

    # Its number, or a range such as 16-30.
    columns: str
    proposed: list[str]
    box: Any

    def first_column(self) -> int:
        return int(self.columns.split("-")[0])

    def chosen(self) -> list[str]:
        return [role for role in self.box.currentText().split(", ") if role]


class ColumnsWidget(QgsAbstractProcessingParameterWidgetWrapper):
    """The fields of the chosen file, each with its role. Its value lists only roles that differ from the proposed."""

    def createWidget(self) -> Any:
        self.other_widgets: dict[str, Any] = {}
        self.rows: list[FieldRow] = []

        self.table = QtWidgets.QTableWidget(0, 3)
        self.table.setHorizontalHeaderLabels(["Column", "Role (- negates)", "Values"])
        self.table.setEditTriggers(QtWidgets.QAbstractItemView.EditTrigger.NoEditTriggers)
        self.table.horizontalHeader().setStretchLastSection(True)
        self.table.verticalHeader().hide()
        self.table.setMinimumHeight(210)
        self.table.hide()

        self.typed = QtWidgets.QLineEdit()
        self.typed.setPlaceholderText("for columns without names, such as z=16-30; x=1-15")
        self.typed.textChanged.connect(lambda _: self.widgetValueHasChanged.emit(self))

        self.process = QProcess(self.table)
        self.process.finished.connect(self.show_fields)
        return laid_out(QtWidgets.QVBoxLayout(), self.table, self.typed)

    def postInitialize(self, wrappers: list[Any]) -> None:
        self.other_widgets = {wrapper.parameterDefinition().name(): wrapper for wrapper in wrappers}
        for name in self.other_widgets.keys() & {"FILES", "SYSTEM"}:
            self.other_widgets[name].widgetValueHasChanged.connect(self.inspect)

    def inspect(self, *_: Any) -> None:
        """Asks the executable, in the background, what the file holds."""
        self.process.kill()
        self.process.waitForFinished(1000)
        file = self.other_widgets["FILES"].parameterValue()
        if not file:
            return

        tool = self.parameterDefinition().algorithm().name()
        words = ["inspect", f"--file={file}", "--json", f"--for={tool}"]
        words += [f"--system={name}" for name in self.chosen_systems()]
        try:
            self.process.start(engine.executable(), words)
        except QgsProcessingException as error:
            self.typed.setToolTip(str(error))

    def chosen_systems(self) -> list[str]:
        if "SYSTEM" not in self.other_widgets:
            return []
        text = self.other_widgets["SYSTEM"].parameterValue() or ""
        return [name for name in text.split(";") if name]

    def show_fields(self, *_: Any) -> None:
        printed = bytes(self.process.readAllStandardOutput())
        is_complete = printed.rstrip().endswith(b"}")
        fields = json.loads(printed)["fields"] if is_complete else []
        with_roles_first = sorted(fields, key=lambda field: not field["roles"])

        self.table.setRowCount(len(fields))
        self.table.setVisible(bool(fields))
        self.rows = []
        for index, field in enumerate(with_roles_first):
            self.add_row(index, field)
        self.table.resizeColumnsToContents()

    def add_row(self, index: int, field: dict[str, Any]) -> None:
        roles = self.parameterDefinition().metadata()["choices"]
        negated = [f"-{role}" for role in roles]
        proposed = [role for role in field["roles"] if role.lstrip("-") in roles]
        proposal = ", ".join(proposed)
        distinct_choices = list(dict.fromkeys(["", proposal, *roles, *negated]))

        box = QtWidgets.QComboBox()
        box.addItems(distinct_choices)
        box.setCurrentText(proposal)
        box.currentTextChanged.connect(lambda _: self.widgetValueHasChanged.emit(self))

        count = f" ({field['count']})" if field["count"] > 1 else ""
        self.table.setItem(index, 0, QtWidgets.QTableWidgetItem(field["name"] + count))
        self.table.setCellWidget(index, 1, box)
        self.table.setItem(index, 2, QtWidgets.QTableWidgetItem(f"{field['values']} {field['unit'] or ''}"))
        self.rows.append(FieldRow(field["columns"], proposed, box))

    def setWidgetValue(self, value: Any, _: Any) -> None:
        self.typed.setText(value if isinstance(value, str) else "")

    def widgetValue(self) -> Any:
        """What is typed overrides the table."""
        typed = self.typed.text()
        typed_roles = {entry.split("=")[0].strip() for entry in typed.split(";")}
        entries = []
        for role in sorted(self.changed_roles() - typed_roles):
            entries += self.entries_for(role)
        if typed:
            entries.append(typed)
        return "; ".join(entries) or None

    def changed_roles(self) -> set[str]:
        changed = set()
        for row in self.rows:
            added_or_removed = set(row.proposed) ^ set(row.chosen())
            changed |= {role.lstrip("-") for role in added_or_removed}
        return changed

    def entries_for(self, role: str) -> list[str]:
        entries = []
        for row in sorted(self.rows, key=FieldRow.first_column):
            for chosen in row.chosen():
                if chosen == role:
                    entries.append(f"{role}={row.columns}")
                elif chosen == f"-{role}":
                    entries.append(f"{role}=-{row.columns}")
        return entries or [f"{role}=none"]


class Chooser:
    """Processing makes a widget by calling this class. Batch rows and the Model Designer keep plain text boxes."""

    def __new__(cls, parameter: Any, dialog: Any, *_: Any) -> Any:
        dialog_type = dialogTypes.get(type(dialog).__name__)
        registry = QgsGui.processingGuiRegistry()
        if dialog_type == QgsProcessingGui.WidgetType.Modeler:
            return registry.createModelerParameterWidget(dialog.model, dialog.childId, parameter, dialog.context)
        if dialog_type == QgsProcessingGui.WidgetType.Batch:
            return registry.createParameterWidgetWrapper(parameter, dialog_type)
        if parameter.name() == "SYSTEM":
            return SystemWidget(parameter)
        return ColumnsWidget(parameter)


def laid_out(layout: Any, *parts: Any) -> Any:
    """A widget that holds the parts, with no margin."""
    widget = QtWidgets.QWidget()
    layout.setContentsMargins(0, 0, 0, 0)
    for part in parts:
        layout.addWidget(part)
    widget.setLayout(layout)
    return widget
