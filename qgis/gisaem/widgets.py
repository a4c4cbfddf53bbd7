"""The two widgets that Processing lacks: a system chooser, and a file's columns with their roles."""
import json
from typing import Any

from processing.gui.wrappers import dialogTypes
from qgis.core import QgsProcessingException
from qgis.gui import QgsAbstractProcessingParameterWidgetWrapper, QgsGui, QgsProcessingGui
from qgis.PyQt import QtWidgets
from qgis.PyQt.QtCore import QProcess

from . import engine


class SystemWidget(QgsAbstractProcessingParameterWidgetWrapper):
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


class ColumnsWidget(QgsAbstractProcessingParameterWidgetWrapper):
    """Its value lists only the roles that differ from the proposed ones."""

    def createWidget(self) -> Any:
        self.others: dict[str, Any] = {}
        self.rows: list[tuple[str, list[str], Any]] = []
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
        self.process.finished.connect(self.show_columns)
        return laid_out(QtWidgets.QVBoxLayout(), self.table, self.typed)

    def postInitialize(self, wrappers: list[Any]) -> None:
        self.others = {wrapper.parameterDefinition().name(): wrapper for wrapper in wrappers}
        for name in self.others.keys() & {"FILES", "SYSTEM"}:
            self.others[name].widgetValueHasChanged.connect(self.inspect)

    def inspect(self, *_: Any) -> None:
        self.process.kill()
        self.process.waitForFinished(1000)
        systems = self.others["SYSTEM"].parameterValue() if "SYSTEM" in self.others else None
        if not (file := self.others["FILES"].parameterValue()):
            return
        try:
            self.process.start(engine.executable(), [
                "inspect", f"--file={file}", "--json", f"--for={self.parameterDefinition().algorithm().name()}",
                *(f"--system={name}" for name in (systems or "").split(";") if name)])
        except QgsProcessingException as error:
            self.typed.setToolTip(str(error))

    def show_columns(self, *_: Any) -> None:
        printed = bytes(self.process.readAllStandardOutput())
        fields = json.loads(printed)["fields"] if printed.rstrip().endswith(b"}") else []
        roles = self.parameterDefinition().metadata()["choices"]
        self.rows = []
        self.table.setRowCount(len(fields))
        self.table.setVisible(bool(fields))
        for row, field in enumerate(sorted(fields, key=lambda field: not field["roles"])):
            proposed = [role for role in field["roles"] if role.lstrip("-") in roles]
            choices = ["", ", ".join(proposed), *roles, *(f"-{role}" for role in roles)]
            box = QtWidgets.QComboBox()
            box.addItems(list(dict.fromkeys(choices)))
            box.setCurrentText(choices[1])
            box.currentTextChanged.connect(lambda _: self.widgetValueHasChanged.emit(self))
            count = f" ({field['count']})" if field["count"] > 1 else ""
            self.table.setItem(row, 0, QtWidgets.QTableWidgetItem(field["name"] + count))
            self.table.setCellWidget(row, 1, box)
            self.table.setItem(row, 2, QtWidgets.QTableWidgetItem(f"{field['values']} {field['unit'] or ''}"))
            self.rows.append((field["columns"], proposed, box))
        self.table.resizeColumnsToContents()

    def setWidgetValue(self, value: Any, _: Any) -> None:
        self.typed.setText(value if isinstance(value, str) else "")

    def widgetValue(self) -> Any:
        rows = sorted(self.rows, key=lambda row: int(row[0].split("-")[0]))
        proposed = {(role, columns) for columns, roles, _ in rows for role in roles}
        chosen = [(role, columns) for columns, _, box in rows for role in box.currentText().split(", ") if role]
        typed = {entry.split("=")[0].strip() for entry in self.typed.text().split(";")}
        entries = []
        for role in sorted({role.lstrip("-") for role, _ in proposed.symmetric_difference(chosen)} - typed):
            entries += [f"{role}={'-' if given != role else ''}{columns}" for given, columns in chosen
                        if given.lstrip("-") == role] or [f"{role}=none"]
        return "; ".join(filter(None, [*entries, self.typed.text()])) or None


class Chooser:
    """Processing makes a widget by calling this class. Batch rows and the Model Designer keep their plain text boxes."""

    def __new__(cls, parameter: Any, dialog: Any, *_: Any) -> Any:
        kind, registry = dialogTypes.get(type(dialog).__name__), QgsGui.processingGuiRegistry()
        if kind == QgsProcessingGui.WidgetType.Modeler:
            return registry.createModelerParameterWidget(dialog.model, dialog.childId, parameter, dialog.context)
        if kind == QgsProcessingGui.WidgetType.Batch:
            return registry.createParameterWidgetWrapper(parameter, kind)
        return (SystemWidget if parameter.name() == "SYSTEM" else ColumnsWidget)(parameter)


def laid_out(layout: Any, *parts: Any) -> Any:
    widget = QtWidgets.QWidget()
    layout.setContentsMargins(0, 0, 0, 0)
    for part in parts:
        layout.addWidget(part)
    widget.setLayout(layout)
    return widget
