LIBRARIES += -lzip -lexpat -ldl
