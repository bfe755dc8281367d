#include "io/step_writer.hxx"

#include <Message.hxx>
#include <Message_PrinterOStream.hxx>
#include <STEPControl_Writer.hxx>
#include <StepData_Protocol.hxx>
#include <StepData_StepModel.hxx>
#include <StepData_StepWriter.hxx>
#include <XSControl_WorkSession.hxx>

#include <sstream>
#include <stdexcept>

namespace mssi {

std::string step_text(const std::vector<TopoDS_Shape> &shapes) {
    Message::DefaultMessenger()->RemovePrinters(STANDARD_TYPE(Message_PrinterOStream));
    STEPControl_Writer writer;
    for (const TopoDS_Shape &shape : shapes)
        if (shape.NbChildren() > 0 && writer.Transfer(shape, STEPControl_AsIs) != IFSelect_RetDone)
            throw std::runtime_error("OCCT cannot translate the result to STEP");
    // Before 7.7, the class above writes only to a named file.
    StepData_StepWriter lines(writer.Model());
    lines.SendModel(Handle(StepData_Protocol)::DownCast(writer.WS()->Protocol()));
    std::ostringstream text;
    if (!lines.Print(text))
        throw std::runtime_error("OCCT cannot write the result as STEP");
    return text.str();
}

} // namespace mssi
